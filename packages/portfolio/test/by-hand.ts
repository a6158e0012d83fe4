// Shorthand for cases that are worked out by hand.

/** Bars written as `open high low close`, and signals as a string with an x on each true row. */
export const bars = (...rows) =>
  Object.fromEntries(
    ["open", "high", "low", "close"].map((name, i) => [name, rows.map((row) => Number(row.split(" ")[i] ?? row))]),
  );
export const at = (text) => [...text].map((character) => character === "x");
export const round = (value) => Number(value.toFixed(6));
export const orders = (pf) =>
  pf.orders
    .toArray()
    .map(
      (o) =>
        `${o.row}: ${o.side} ${round(o.size)} at ${round(o.price)}${o.stopType === "none" ? "" : ` ${o.stopType}`}`,
    );
export const values = (pf) => [...pf.value().column(0)].map(round);
export const unfilled = (pf) => Object.fromEntries(pf.unfilled.toArray().map(({ reason, count }) => [reason, count]));
