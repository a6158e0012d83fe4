// Cash that moves without an order.
import { count, freeCash, held, latestPrice, moveCash, option, worth } from "./account.js";
import { hasColumns } from "./inputs.js";
import { exceeds, firstKnown, total } from "./numbers.js";
import { saw } from "./rules-seen.js";
import { DAY, timeOf } from "./time.js";

export function pay(account, leg, kind, amount) {
  if (amount === 0) return;
  if (account.ruined) return count(leg, "ruined");
  moveCash(account, amount);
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
  const debt = Math.max(0, -account.cash);
  payDeposits(account);
  const elapsed = account.isOwnBar ? timeOf(account) - timeOf(account, account.lastOwnRow ?? account.row) : 0;
  const years = elapsed / (365 * DAY);
  const longs = total(held(account), (leg) => Math.max(0, worth(leg)));
  for (const leg of held(account)) {
    pay(account, leg, "dividend", worth(leg, due(account, leg, "cashDividends")));
    pay(
      account,
      leg,
      "funding",
      -worth(leg, firstKnown(leg.bar.open, latestPrice(leg))) * due(account, leg, "fundingRate"),
    );
    if (leg.position < 0) pay(account, leg, "borrow", worth(leg) * option(account, leg, "borrowRate") * years);
    else pay(account, leg, "interest", -debt * (worth(leg) / longs) * option(account, leg, "interestRate") * years);
  }
}

export function endFlows(account) {
  for (const leg of payers(account, "cashEarnings")) pay(account, leg, "earnings", due(account, leg, "cashEarnings"));
}
