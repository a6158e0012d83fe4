// What an order pays.
import { option } from "./account.js";
import { known } from "./numbers.js";
import { saw } from "./rules-seen.js";

/** A take profit and a limit that rested make liquidity. */
export function isMaker(account, { type, stopType, isRest, couldTrade, price, level }) {
  if (type !== "limit") return stopType === "tp" && !isRest;
  const tookThePrice = account.moment === "open" || Math.abs(price - level) > 1e-12 * Math.abs(level);
  return !saw("a limit that could trade at once did not rest", couldTrade && tookThePrice);
}

/** The fee for so many units at a price: the `whole`, and the `share` of it that grows with the units. */
export function feesAt(account, leg, price, maker) {
  const read = (name) => option(account, leg, name);
  const rate = saw("a maker's fee", maker && known(read("makerFees"))) ? read("makerFees") : read("fees");
  const unit = Math.abs(price) * leg.multiplier;
  const [each, fixed, least, cap] = [
    unit * rate + read("feePerUnit"),
    ...["fixedFees", "minFee", "maxFeeRate"].map(read),
  ];
  const capped = (fee, units) =>
    known(cap) && saw("a fee is capped", fee > units * unit * cap) ? units * unit * cap : fee;
  const raised = (fee) => (saw("a fee is raised to the minimum", least > 0 && fee < least) ? least : fee);
  return {
    whole: (units) => capped(raised(units * each + fixed), units),
    share: (units) => capped(units * each, units),
  };
}
