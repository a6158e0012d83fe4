// Holds the product's simulator to the one in reference/.
import { total } from "./reference/numbers.js";
import { simulate } from "./reference/simulate.js";

/** Rounding leaves amounts of cash too small to tell from none, which one simulator may pay and the other not. */
const withoutDust = (flows) => flows.filter(({ amount }) => Math.abs(amount) > 1e-9);
const byColumnAndReason = (a, b) => a.col - b.col || a.reason.localeCompare(b.reason);

/** Without margin, rounding decides whether an account that has spent all has no cash, or too little for `minSize`. */
function withOneLackOfCash({ seen, unfilled, ...rest }) {
  const renamed = (record) => (record.reason === "belowMinSize" ? { ...record, reason: "noCash" } : record);
  const singly = unfilled.flatMap((record) => Array(record.count).fill({ ...renamed(record), count: 1 }));
  return { ...rest, seen: seen.map(renamed), unfilled: singly.sort(byColumnAndReason) };
}

/** What the reference makes of a run, as lists of flat records. */
export function expectedOf({ entry, optionsFor }) {
  const seen = [];
  const accounts = simulate(entry.name, optionsFor(seen));
  const countsOf = ({ col, unfilled }) => Object.entries(unfilled).map(([reason, count]) => ({ col, reason, count }));
  return {
    orders: accounts.flatMap(({ orders }) => orders),
    cashFlows: withoutDust(accounts.flatMap(({ cashFlows }) => cashFlows)),
    seen,
    unfilled: accounts.flatMap(({ legs }) => legs.flatMap(countsOf)).sort(byColumnAndReason),
    values: accounts.map(({ values }) => values),
    cash: accounts.map(({ balances }) => balances),
    trades: accounts.flatMap(({ legs }) => legs.flatMap(({ trades }) => trades)).sort((a, b) => a.col - b.col),
    warnings: [
      {
        ambiguous: total(accounts, ({ doubtfulRows }) => doubtfulRows.size),
        overreaches: total(accounts, ({ overreaches }) => overreaches),
        delisted: total(accounts, ({ orders }) => orders.filter(({ stopType }) => stopType === "delisted").length),
      },
    ],
  };
}

/** The count that a warning states; 0 without it. */
function countIn({ warnings }, code, pattern) {
  const stated = warnings.find((warning) => warning.code === code)?.message.match(pattern)[1] ?? "0";
  return stated === "once" ? 1 : Number(stated.replaceAll(",", ""));
}

function actualOf({ entry, optionsFor }) {
  const seen = [];
  const pf = entry(optionsFor(seen));
  return {
    orders: pf.orders.toArray().map((order) => ({ ...order, size: order.side === "buy" ? order.size : -order.size })),
    cashFlows: withoutDust(pf.cashFlows.toArray()),
    seen,
    unfilled: pf.unfilled.toArray().sort(byColumnAndReason),
    values: pf.value().columns,
    cash: pf.cash().columns,
    trades: pf.trades.toArray(),
    warnings: [
      {
        ambiguous: countIn(pf, "ambiguous-bars", /^([\d,]+) bar/),
        overreaches: countIn(pf, "beyond-buying-power", /could hold (once|[\d,]+)/),
        delisted: countIn(pf, "delisted", /^([\d,]+) position/),
      },
    ],
  };
}

const agree = (a, b) =>
  Object.is(a, b) || (typeof b === "number" && Math.abs(a - b) <= 1e-9 * Math.max(1, Math.abs(b)));

/** The first record in which the product differs from the reference; undefined if there is none. */
export function findDifference(run, expected) {
  const comparable = run.options.margin === false ? withOneLackOfCash : (results) => results;
  const actual = comparable(actualOf(run));
  for (const [list, records] of Object.entries(comparable(expected))) {
    for (let at = 0; at < Math.max(records.length, actual[list].length); at++) {
      const [product, reference] = [actual[list][at], records[at]];
      if (!product || !reference || !Object.keys(reference).every((key) => agree(product[key], reference[key])))
        return { list, at, product, reference };
    }
  }
  return undefined;
}
