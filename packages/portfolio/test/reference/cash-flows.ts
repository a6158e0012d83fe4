// Cash that moves without an order.
import { balance, count, freeCash, held, latestPrice, moveCash, option, worth } from "./account.js";
import { hasColumns } from "./inputs.js";
import { takeRate, takeSplit } from "./instruments.js";
import { exceeds, firstKnown, total } from "./numbers.js";
import { saw } from "./rules-seen.js";
import { DAY, timeOf } from "./time.js";
import { noteFlow } from "./trades.js";

export function pay(account, leg, kind, amount) {
  if (amount === 0) return;
  if (account.ruined) return count(leg, "ruined");
  moveCash(account, amount);
  noteFlow(leg, kind, amount);
  account.cashFlows.push({ col: leg.col, row: account.row, kind, amount });
}

/** One number is paid on each own bar, and an array on every row. */
function due(account, leg, name) {
  const given = account.options[name];
  const alongTime = given.columns !== undefined || given.length !== undefined;
  return saw("no steady flow on a row without prices", !alongTime && !account.isOwnBar && given !== 0)
    ? 0
    : option(account, leg, name);
}

/** A deposit or an earning without columns counts once. */
const payers = (account, name) => (hasColumns(account.options[name]) ? account.legs : [account.legs[0]]);

function payDeposits(account) {
  const asked = payers(account, "cashDeposits").map((leg) => [leg, due(account, leg, "cashDeposits")]);
  for (const [leg, amount] of asked) if (amount > 0) pay(account, leg, "deposit", amount);
  for (const [leg, amount] of asked) {
    if (amount >= 0) continue;
    const free = Math.max(0, freeCash(account));
    if (exceeds(-amount, free)) count(leg, "withdrawalCut");
    pay(account, leg, "deposit", -Math.min(-amount, free));
  }
}

/** Before the open, while the latest prices are those of the bar before. */
export function startFlows(account) {
  const carried = balance(account);
  const debt = Math.max(0, -carried);
  payDeposits(account);
  const elapsed = account.isOwnBar ? timeOf(account) - timeOf(account, account.lastOwnRow ?? account.row) : 0;
  const years = elapsed / (365 * DAY);
  const stocks = held(account).filter(({ isFuture }) => !isFuture);
  const [first] = account.legs;
  const idle = carried + total(stocks, (leg) => Math.min(0, worth(leg)));
  if (idle > 0 && !account.ruined)
    pay(account, first, "cashInterest", idle * option(account, first, "cashRate") * years);
  saw("the proceeds of a short earn no interest", idle < carried && option(account, first, "cashRate") > 0);
  for (const leg of account.legs) takeRate(account, leg);
  const ratios = new Map(account.legs.map((leg) => [leg, takeSplit(account, leg)]));
  const longs = total(stocks, (leg) => Math.max(0, worth(leg)));
  for (const leg of held(account)) {
    const dividend = due(account, leg, "cashDividends");
    saw("a dividend beside a split is for each old share", dividend > 0 && ratios.get(leg) !== 1);
    pay(account, leg, "dividend", worth(leg, dividend) / ratios.get(leg));
    pay(
      account,
      leg,
      "funding",
      -worth(leg, firstKnown(leg.bar.open, latestPrice(leg))) * due(account, leg, "fundingRate"),
    );
    if (saw("nothing is borrowed for a future", leg.isFuture)) continue;
    if (leg.position < 0) pay(account, leg, "borrow", worth(leg) * option(account, leg, "borrowRate") * years);
    else if (longs > 0)
      pay(account, leg, "interest", -debt * (worth(leg) / longs) * option(account, leg, "interestRate") * years);
  }
}

export function endFlows(account) {
  for (const leg of payers(account, "cashEarnings")) pay(account, leg, "earnings", due(account, leg, "cashEarnings"));
}
