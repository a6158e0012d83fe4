import { frame, mask } from "@quantvine/core";
import { limitEntries } from "@quantvine/signals";
import { describe, expect, test } from "vitest";
import { at, bars, orders, unfilled } from "../../test/by-hand.js";
import { randomRun } from "../../test/random-run.js";
import { fromOrderFunction, fromOrders, fromSignals } from "../index.js";

describe("a day order that is given each day is live each day", () => {
  const index = [1, 2, 3, 4, 5, 6].map((day) => Date.UTC(2024, 0, day));
  const dipOn = (row) => ({ ...bars(...index.map((_, at) => (at === row ? "100 100 97 100" : "100"))), index });

  test.each([{ expiry: 1 }, { expiry: 2 }, { expiry: "1 day" }, { expiry: "36 hours" }, { expiry: 1, price: "open" }])(
    "from signals: %o",
    (terms) => {
      for (const row of [1, 2, 3, 4, 5]) {
        const pf = fromSignals({ ...dipOn(row), entries: true, size: 1, limitDelta: 0.02, ...terms });
        expect(orders(pf)).toEqual([`${row}: buy 1 at 98`]);
      }
    },
  );

  test("from an order function that waits for its last order to end", () => {
    const orderFunction = (c) =>
      c.position === 0 && c.pendingOrders === 0 && c.order({ size: 1, limitPrice: 98, expiry: 1 });
    for (const row of [1, 2, 3, 4, 5])
      expect(orders(fromOrderFunction({ ...dipOn(row), orderFunction }))).toEqual([`${row}: buy 1 at 98`]);
  });

  test("and those that found no price count as expired", () => {
    const pf = fromOrders({ ...dipOn(-1), size: 1, limitDelta: 0.02, expiry: 1 });
    expect(unfilled(pf)).toEqual({ expired: 5, pendingAtEnd: 1 });
  });

  test("a callback's expiry takes the place of the option's, in either unit", () => {
    const signal = (c) => ({ entry: c.row === 0, expiry: "4 days" });
    expect(orders(fromSignals({ ...dipOn(3), size: 1, limitPrice: 98, expiry: 1, signal }))).toEqual([
      "3: buy 1 at 98",
    ]);
  });
});

test("a limit that adds to a losing position stays within the leverage", () => {
  // At 80, the account is worth 80 and may hold 160.
  const prices = bars("100", "100", "100 100 80 80");
  const pf = fromOrders({ ...prices, size: [1, Infinity, NaN], limitPrice: [NaN, 80, NaN], leverage: 2 });
  expect(orders(pf)).toEqual(["1: buy 1 at 100", "2: buy 1 at 80"]);
});

test("a limit's fill below the open is no gain that the next column can spend", () => {
  const prices = Object.entries(bars("100", "100 100 80 80")).map(([name, A]) => [name, frame({ A, B: A })]);
  const terms = { size: 0.5, sizeType: "percentOfEquity", limitPrice: 80, leverage: 2, cashSharing: true };
  const pf = fromSignals({ ...Object.fromEntries(prices), entries: at("x."), ...terms });
  expect(orders(pf)).toEqual(["1: buy 0.625 at 80", "1: buy 0.625 at 80"]);
});

test("an exit that a conflict has dropped does not go out beside a resting entry", () => {
  const signals = { entries: at("x.x."), exits: at("..x."), shortEntries: at("..x.") };
  const pf = fromSignals({ close: [100, 100, 100, 100], ...signals, size: 1, limitPrice: [NaN, NaN, 105, NaN] });
  expect(orders(pf)).toEqual(["1: buy 1 at 100"]);
});

test.each([
  ["close", 100],
  [99, 99],
])("an exit beside a resting entry fills at the callback's price of %s", (price, fill) => {
  const signal = (c) => [{ entry: true }, { exit: true, shortEntry: true, price }][c.row];
  const pf = fromSignals({ ...bars("100", "100 100 98 100", "90"), size: 1, limitPrice: [NaN, 105, NaN], signal });
  expect(orders(pf)).toEqual(["1: buy 1 at 100", `1: sell 1 at ${fill}`]);
});

test("the simulator's limit orders and those of limitEntries agree", () => {
  const total = { filled: 0, expired: 0, cancelled: 0, ignored: 0, pending: 0 };
  for (let seed = 0; seed < Number(process.env.RUNS ?? 400); seed++) {
    const { options, draw } = randomRun(seed);
    const { open, high, low, close } = options;
    const cancelOn = draw.pick("reversal", "signalEnd");
    const kinds = draw.numbers(0, 0, 1, 1, 2).columns;
    const flags = (isSet) =>
      mask(
        kinds.map((column, col) => Array.from(column, (kind, row) => isSet(kind, row, col))),
        { index: close.index },
      );
    // The two differ on purpose in which signals place an order: under "reversal" the simulator takes each one and not
    // each run, and where a close is missing it measures from the last known price. So those cases are left out.
    const startsRun = (row, col) => kinds[col][row - 1] !== 1 && !Number.isNaN(close.columns[col][row - 1]);
    const entries = flags(
      (kind, row, col) =>
        kind === 1 && close.columns[col][row] > 0 && (cancelOn === "signalEnd" || startsRun(row, col)),
    );
    const exits = flags((kind) => kind === 2);
    const terms = {
      ...draw.pick(
        { limitDelta: draw.varied(0.01, 0.03, 0.1) },
        { limitDelta: 2.1, deltaFormat: "distance" },
        { limitPrice: draw.varied(69.3, 98, 110) },
      ),
      direction: draw.pick("longOnly", "shortOnly"),
      expiry: draw.pick(undefined, 1, 2, 5, "12 hours"),
      cancelOn,
      exits,
    };
    const pf = fromSignals({
      open,
      high,
      low,
      close,
      entries,
      size: 1,
      initCash: 1e9,
      accumulate: "addOnly",
      ...terms,
    });
    const theirs = limitEntries(entries, { open, high, low, close }, terms).orders.toArray();

    const ours = pf.orders.toArray().filter(({ type }) => type === "limit");
    expect(
      ours.map((o) => [o.col, o.signalRow, o.row, o.price]),
      `seed ${seed}`,
    ).toEqual(
      theirs.filter(({ status }) => status === "filled").map((o) => [o.col, o.signalRow, o.endRow, o.fillPrice]),
    );
    for (const status of ["expired", "cancelled"]) {
      const counted = pf.unfilled.toArray().reduce((sum, row) => sum + (row.reason === status ? row.count : 0), 0);
      expect(counted, `${status}, seed ${seed}`).toBe(theirs.filter((order) => order.status === status).length);
    }
    for (const { status } of theirs) total[status]++;
  }
  expect(Math.min(...Object.values(total))).toBeGreaterThan(30);
});
