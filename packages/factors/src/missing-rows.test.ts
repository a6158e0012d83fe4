import { dropNaN, frame, multiply, sliceRows } from "@quantvine/core";
import { syntheticPrices } from "@quantvine/data";
import { fromOrders } from "@quantvine/portfolio";
import fc from "fast-check";
import { expect, test } from "vitest";
import * as factors from "./index.js";

const { copulaPairs, pairWeights, rankPairs, rollingMomentum, scoreSignals } = factors;
const ROWS = 220;
const seeds = fc.nat(1e6);
const check = (law, numRuns = 6) => fc.assert(fc.property(seeds, law), { numRuns });

/** A has weekends, B other holidays too, and C lists late and never closes. On some rows, none has a price. */
function mixedMarket(seed) {
  const made = syntheticPrices({ seed, rows: ROWS, symbols: ["A", "B", "C"], start: "2020-01-01", correlation: 0.8 });
  const isBlank = (t) => t < seed % 3 || (t + seed) % 17 === 0 || t >= ROWS - (seed % 2);
  const isShut = [(t) => t % 7 > 4, (t) => t % 7 > 4 || (t * 5 + seed) % 23 === 0, (t) => t < 30 + (seed % 20)];
  const holed = (table) =>
    frame(
      table.columns.map((values, col) => values.map((x, t) => (isBlank(t) || isShut[col](t) ? NaN : x))),
      { index: table.index, labels: table.labels },
    );
  return { close: holed(made.close), volume: holed(made.volume) };
}

const rowsWhere = (keep) => [...Array(ROWS).keys()].filter(keep);
const isPriced = (close, t) => (col) => !Number.isNaN(close.columns[col][t]);
const cut = (table, cols, rows) =>
  frame(
    cols.map((col) => rows.map((t) => table.columns[col][t])),
    { index: rows.map((t) => table.index.times[t]), labels: cols.map((col) => table.labels[col]) },
  );
const cutBars = ({ close, volume }, cols, rows) => ({ close: cut(close, cols, rows), volume: cut(volume, cols, rows) });

/** That `all` has the bits of `own` on these rows, and nothing on the others. */
function expectSpread(all, own, rows) {
  const nothing = own instanceof Uint8Array ? 0 : NaN;
  expect([...all]).toEqual(Array.from(all, (_, t) => own[rows.indexOf(t)] ?? nothing));
}

const SHORT = { shortTermMomentum: 5, mediumTermMomentum: 8, shortTermVolatility: 5 };
const splits = { train: 40, test: 25 };
const SCORERS = {
  rollingMomentum: ({ close }) => rollingMomentum(close, { window: 20, ...SHORT }),
  crossValidatedMomentum: ({ close }) => factors.crossValidatedMomentum(close, { splits, ...SHORT }),
  momentumComponents: ({ close }) =>
    factors.momentumComponents(close, { splits: { train: "2 months", test: "1 month" }, ...SHORT }).score,
  rollingVolumeProfile: (bars) => factors.rollingVolumeProfile(bars, { window: 20, shortTermWindow: 5 }),
  crossValidatedVolumeProfile: (bars) => factors.crossValidatedVolumeProfile(bars, { splits, shortTermWindow: 5 }),
  volumeProfileComponents: (bars) => factors.volumeProfileComponents(bars, { window: 20, shortTermWindow: 5 }).trend,
};

test.each(Object.entries(SCORERS))("%s and its signals are those of each symbol's own bars", (_, score) =>
  check((seed) => {
    const bars = mixedMarket(seed);
    const scores = score(bars);
    const signals = scoreSignals(scores, { longEntry: 0.02 });
    for (const col of [0, 1, 2]) {
      const rows = rowsWhere((t) => isPriced(bars.close, t)(col));
      const own = score(cutBars(bars, [col], rows)).column(0);
      expect(own.filter(Number.isFinite).length).toBeGreaterThan(50);
      expectSpread(scores.columns[col], own, rows);
      for (const [name, flags] of Object.entries(scoreSignals(own, { longEntry: 0.02 })))
        expectSpread(signals[name].columns[col], flags, rows);
    }
  }),
);

test("a stock that rises only on Mondays scores as it does without the weekends", () => {
  let price = 100;
  const close = Float64Array.from({ length: 495 }, (_, t) =>
    t % 7 > 4 ? NaN : (price *= 1 + (t % 7 ? -0.002 + 0.001 * Math.sin(t) : 0.02)),
  );
  const own = rollingMomentum(close.filter(Number.isFinite), { window: 260 }).at(-1);
  expect(own).toBeCloseTo(0.55, 2);
  expect(rollingMomentum(close, { window: 260 }).at(-1)).toBe(own);
});

test("a symbol with too few bars for a split has no score, and leaves the others theirs", () => {
  const { close } = syntheticPrices({ seed: 1, rows: 100, symbols: ["A", "B", "C"] });
  close.column("B").fill(NaN, 0, 70);
  close.column("C").fill(NaN);
  const scores = factors.crossValidatedMomentum(close, { splits, ...SHORT });
  expect(scores.columns.map((column) => column.filter(Number.isFinite).length)).toEqual([60, 0, 0]);
});

test("a bar without a score closes a position, a row without a bar does not, and the caller can say which is which", () => {
  const close = Array.from({ length: 12 }, (_, t) => (t === 6 ? NaN : 1.01 ** t));
  const exitRows = (scores, options) =>
    [...scoreSignals(scores, options).exits.keys()].filter((t) => scoreSignals(scores, options).exits[t]);
  const scores = rollingMomentum(close, { window: 3 });
  expect([exitRows(scores), exitRows(scores.subarray(2)), exitRows(scores, { missing: "close" })]).toEqual([
    [],
    [],
    [6],
  ]);
  expect([exitRows(multiply(scores, 1)), exitRows(multiply(scores, 1), { missing: "skip" })]).toEqual([[6], []]);
  expect(exitRows(rollingMomentum(frame({ A: close, B: close }), { window: 3, average: true }).column(0))).toEqual([]);
  const ranges = [{ train: { end: 4 }, test: { start: 4, end: 9 } }];
  const terms = { shortTermMomentum: 2, mediumTermMomentum: 2, shortTermVolatility: 2 };
  expect(exitRows(factors.crossValidatedMomentum(close, { splits: { splitter: "ranges", ranges }, ...terms }))).toEqual(
    [9],
  );
  expect(() => scoreSignals(scores, { missing: "drop" })).toThrow(/missing .*"skip"/);
});

test("a pair is ranked, scored and traded on the rows that both have, whatever else is in the frame", () =>
  check((seed) => {
    const { close } = mixedMarket(seed);
    for (const cols of [
      [0, 1],
      [1, 2],
    ]) {
      const rows = rowsWhere((t) => cols.every(isPriced(close, t)));
      const alone = cut(close, cols, rows);
      const [first, second] = alone.names;
      expect(rankPairs(close)).toContainEqual(rankPairs(alone)[0]);
      const options = { splits, families: ["gaussian"], pairs: [[first, second]] };
      const [all, own] = [copulaPairs(close, options), copulaPairs(alone, options)];
      const [weights, ownWeights] = [all, own].map((pairs) => pairWeights(pairs, { longEntry: 0.2 }));
      expect(ownWeights.column(0).filter(Number.isFinite).length).toBeGreaterThan(2);
      for (const name of alone.names) {
        for (const table of ["mispricing", "scores", "tradable"])
          expectSpread(all[table].column(name), own[table].column(name), rows);
        expectSpread(weights.column(name), ownWeights.column(name), rows);
      }
    }
  }));

const strategies = factors.factors().strategies.map((strategy) => [strategy.name, strategy]);
const paramsOf = ({ params }) => ({
  ...params,
  ...{ window: 20, shortTermWindow: 5, ...SHORT, ...splits, longEntry: 0.1, families: "gaussian" },
});

test.each(strategies)("%s decides the same when it is called on bars with missing rows", (_, strategy) =>
  check((seed) => {
    const bars = mixedMarket(seed);
    const params = paramsOf(strategy);
    if (strategy.scope === "universe") {
      const rows = rowsWhere((t) => [0, 1, 2].some(isPriced(bars.close, t)));
      const [all, own] = [bars, cutBars(bars, [0, 1, 2], rows)].map((given) => strategy.signals(given, params).weights);
      expect(own.columns.some((weights) => weights.some(Number.isFinite))).toBe(true);
      all.columns.forEach((weights, col) => {
        expectSpread(weights, own.columns[col], rows);
        expect(rowsWhere((t) => !Number.isNaN(weights[t]) && !isPriced(bars.close, t)(col))).toEqual([]);
      });
      return;
    }
    const rows = rowsWhere((t) => isPriced(bars.close, t)(1));
    const [all, own] = [rowsWhere(() => true), rows].map((some) => {
      const { close, volume } = cutBars(bars, [1], some);
      return strategy.signals(
        { close: close.column(0), volume: volume.column(0), index: close.index, symbol: "B" },
        params,
      );
    });
    expect(own.entries.includes(1) || own.shortEntries.includes(1)).toBe(true);
    for (const name of ["entries", "exits", "shortEntries", "shortExits"]) expectSpread(all[name], own[name], rows);
  }),
);

test("in the average, a symbol whose market is shut keeps its say and its part, and one that has stopped loses both", () => {
  const [, strategy] = strategies.find(([name]) => name === "momentum-average");
  const weightsOf = (columns) => {
    const terms = { window: 6, shortTermMomentum: 2, mediumTermMomentum: 2, shortTermVolatility: 2, longEntry: 0.7 };
    const { weights } = strategy.signals({ close: frame(columns) }, { ...strategy.params, ...terms });
    return weights.columns.map((column) => [...column.entries()].filter(([, weight]) => !Number.isNaN(weight)));
  };
  const series = (at) => Array.from({ length: 30 }, (_, t) => at(t));
  const stock = (growth) => series((t) => (t % 7 > 4 ? NaN : growth ** (t - 2 * Math.floor(t / 7))));
  // Scores of 1 and -1 cancel, on weekends too.
  expect(weightsOf({ coin: series((t) => (t < 2 ? NaN : 1.01 ** t)), stock: stock(0.99) })).toEqual([[], []]);
  // The coin's score leaves 0 on a Saturday.
  const coin = series((t) => 1.01 ** Math.max(0, t - 18));
  expect(weightsOf({ coin, stock: stock(1.01) })).toEqual([[[19, 0.45]], [[21, 0.45]]]);
  expect(weightsOf({ coin, stock: stock(0.99).fill(NaN, 10) })).toEqual([[[19, 0.9]], []]);
});

test("a holiday on the last training row keeps no symbol out of the pairs", () => {
  const { close } = syntheticPrices({ seed: 2, rows: 65, symbols: ["A", "B", "C"], correlation: 0.8 });
  const [best] = rankPairs(sliceRows(close, { end: 39 }));
  for (const t of [10, 39]) close.column(best.first)[t] = NaN;
  const [{ pairs }] = copulaPairs(close, { splits, families: ["gaussian"] }).windows;
  expect(pairs[0]).toMatchObject({
    first: best.first,
    second: best.second,
    observations: dropNaN(sliceRows(close, { end: 40 })).rows - 1,
  });
});

test("no pair outlives its window on mixed calendars, even where an order on a row without a price is dropped", () =>
  check((seed) => {
    const { close } = mixedMarket(seed);
    const pairs = copulaPairs(close, { splits, families: ["gaussian"] });
    const size = pairWeights(pairs, { longEntry: 0.2 });
    const held = fromOrders({ close, size, sizeType: "targetPercent", cashSharing: true, price: "close" }).holdings();
    for (const { end } of pairs.windows) {
      held.columns.forEach((units, col) => {
        const next = pairs.priced.columns[col].indexOf(1, end);
        if (next >= 0 && units[end - 1] !== 0) expect(units[next]).toBe(0);
      });
    }
    expect(held.columns.some((units) => units.some((x) => x !== 0))).toBe(true);
  }));

test("a halt that outlasts a training set leaves only the next test set unscored", () => {
  const { close } = syntheticPrices({ seed: 1, rows: 366, symbols: ["A", "B"], start: "2020-01-01", correlation: 0.8 });
  close.column("B").fill(NaN, 121, 244); // From May to August.
  const options = { splits: { train: "2 months", test: "1 month" } };
  const monthsOf = (scores) => [
    ...new Set(
      close.index.times.filter((_, t) => !Number.isNaN(scores[t])).map((time) => new Date(time).getUTCMonth() + 1),
    ),
  ];
  const momentum = factors.crossValidatedMomentum(close, { ...options, ...SHORT });
  const { scores } = copulaPairs(close, { ...options, families: ["gaussian"] });
  expect([momentum, scores].map((table) => monthsOf(table.column("B")))).toEqual(Array(2).fill([3, 4, 10, 11, 12]));
});
