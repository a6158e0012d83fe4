import { inCrossTail, kendallTau, spearmanRho } from "@quantvine/copulas";
import { dropNaN, frame, looksAhead, markLookAhead, pctChange, sliceRows } from "@quantvine/core";
import { syntheticPrices } from "@quantvine/data";
import { fitDistribution } from "@quantvine/distributions";
// The built package, whose plugin a worker can load.
import * as factors from "@quantvine/factors";
import { fromOrders, fromSignals } from "@quantvine/portfolio";
import { unuse, use } from "@quantvine/registry";
import { findLookAhead, sweep, walkForward } from "@quantvine/research";
import fc from "fast-check";
import { beforeEach, describe, expect, test } from "vitest";
import reference from "./factors.reference.json" with { type: "json" };

const { copulaPairs, pairWeights, rankPairs, rollingMomentum, scoreSignals } = factors;

/** Two sectors. D lists late, and A misses a bar. */
const ROWS = 260;
const made = syntheticPrices({ seed: 3, rows: ROWS, symbols: ["A", "B", "C", "D"], start: "2020-01-01" });
const columns = reference.close.map((prices) => Float64Array.from(prices.slice(0, ROWS)));
columns[3].fill(NaN, 0, 70);
columns[0][130] = NaN;
const close = frame(columns, { index: made.close.index, labels: made.close.labels });
const data = { close, volume: made.volume };
const splits = { train: 60, test: 40 };
const returns = pctChange(close).columns.map((column, col) =>
  column.map((r, t) => r + 0 * (columns[col][t] + columns[col][t - 1])),
);
/** Two symbols' returns on the rows that both have. */
const pairOf = (...names) => dropNaN(frame(names.map((name) => close.column(name))));
const sharedReturns = (...names) => pctChange(pairOf(...names)).columns;

/** The side held after each row, as text: + long, - short, . flat. */
function held({ entries, exits, shortEntries, shortExits }, col = 0) {
  const [a, b, c, d] = [entries, exits, shortEntries, shortExits].map((flags) => flags.columns?.[col] ?? flags);
  let side = ".";
  return Array.from(a, (_, t) => (side = a[t] ? "+" : c[t] ? "-" : b[t] || d[t] ? "." : side)).join("");
}

describe("rules", () => {
  const score = [NaN, 0.6, 0.1, 0, -0.1, 0.5, 0.7, -0.7, -0.2, 0.1, -0.6, NaN, -0.6];

  test("crossover holds from the entry level to the exit level", () => {
    expect(held(scoreSignals(score))).toBe(".+++..+--.-.-");
    expect(held(scoreSignals(score, { direction: "longOnly" }))).toBe(".+++..+......");
    expect(held(scoreSignals(score, { longEntry: 0.65, longExit: -0.8, shortEntry: -0.65, shortExit: -0.3 }))).toBe(
      "......+-.....",
    );
    expect(held(scoreSignals(score, { tradable: score.map((_, t) => t === 6 || t === 12) }))).toBe("......+.....-");
  });

  test("a spread needs the difference, a twin spread both legs, and neither reverses at once", () => {
    const scores = frame({
      X: [0.9, 0.9, 0.4, -0.9, -0.9, 0.1, 0.9],
      Y: [-0.2, -0.6, 0.1, 0.9, 0.9, 0.9, NaN],
      Z: Array(7).fill(1),
    });
    const sides = (options) =>
      [0, 1, 2].map((col) => held(scoreSignals(scores, { symbols: ["X", "Y"], ...options }), col));
    expect(sides({ rule: "spread" })).toEqual(["+++.--.", "---.++.", "......."]);
    expect(sides({ rule: "twinSpread" })).toEqual([".+.--..", ".-.++..", "......."]);
    expect(sides({ rule: "twinSpread", symbols: ["Y", "X"], direction: "longOnly" })[1]).toBe("...++..");
    expect(sides({ symbols: "Z" })).toEqual([".......", ".......", "+++++++"]);
    markLookAhead(scores.column("Y"));
    expect(looksAhead(scoreSignals(scores, { rule: "spread", symbols: [0, 1] }).entries.column("X"))).toBe(true);
  });

  test("the simulator holds what the signals say, and ignores none", () => {
    const scores = fc.array(fc.constantFrom(-1, -0.5, -0.2, 0, 0.2, 0.5, 1, NaN), { minLength: 2, maxLength: 30 });
    fc.assert(
      fc.property(scores, (values) => {
        const signals = scoreSignals(values, { longEntry: 0.3 });
        const pf = fromSignals({ close: values.map(() => 1), ...signals, size: 1, price: "close" });
        expect(Array.from(pf.holdings().column(0), (units) => "-.+"[units + 1]).join("")).toBe(held(signals));
        expect(pf.unfilled.length).toBe(0);
      }),
      { numRuns: 30 },
    );
  });
});

describe("copula pairs", () => {
  test("pairs are ranked on the rows that both have", () => {
    for (const [rankBy, measure] of Object.entries({ kendallTau, spearmanRho })) {
      const ranked = rankPairs(close, { rankBy });
      const expected = ranked.map(({ first, second }) => measure(...sharedReturns(first, second)));
      expect(ranked.map(({ dependence }) => dependence)).toEqual(expected.sort((a, b) => b - a));
      expect([ranked.length, ranked[0]]).toMatchObject([6, { first: "A", second: "B", observations: ROWS - 2 }]);
    }
    expect(rankPairs(close, { minPeriods: 200 })).toHaveLength(3);
  });

  test("scores accumulate each window's indices under its fitted margins, over a missing bar", () => {
    const crossTail = { method: "triangle", lowerTriangle: 0.2, upperTriangle: 0.2 };
    const result = copulaPairs(close, { splits, pairs: [["B", "A"]], margins: "normal", scoreScale: 0.5, crossTail });
    expect(result.windows.map(({ start }) => start)).toEqual([60, 100, 141, 181, 221]);
    const shared = (values) => values.filter((_, t) => t !== 130);
    for (const [i, { pairs }] of result.windows.entries()) {
      const [start, end] = [60 + 40 * i, 100 + 40 * i];
      const [u, v] = sharedReturns("B", "A").map((own) =>
        fitDistribution(own.subarray(start - 60, start), { family: "normal" }).cdf(own.subarray(start, end)),
      );
      let sum = 0;
      const expected = pairs[0].copula
        .hfunc2(u, v)
        .map((index) => Math.max(-1, Math.min(1, 0.5 * (sum += 0.5 - index))));
      expect(shared(result.scores.column("B")).subarray(start, end)).toEqual(expected);
      expect(shared(result.tradable.column("A")).subarray(start, end)).toEqual(
        inCrossTail(pairs[0].copula, u, v, crossTail),
      );
    }
    expect([result.scores.column("B")[130], result.partners.column("B")[131], result.scores.column("C")[131]]).toEqual([
      NaN,
      0,
      NaN,
    ]);
  });

  test("a symbol joins once it has enough rows, and a pair that cannot be fitted says why", () => {
    const names = (window) => window.pairs.map(({ first, second }) => first + second).join();
    expect(copulaPairs(close, { splits, pairs: 2 }).windows.map(names)).toEqual([
      "AB",
      "AB",
      "AB,CD",
      "AB,CD",
      "AB,CD",
    ]);
    const [, second] = copulaPairs(close, {
      splits,
      pairs: [
        ["A", "B"],
        ["C", "D"],
      ],
    }).windows;
    expect(second.skipped).toEqual([
      { first: "C", second: "D", reason: "29 training rows have both returns, and 30 must." },
    ]);
    const delisted = frame(
      columns.map((column, col) => column.slice().fill(NaN, col === 1 ? 95 : ROWS)),
      { labels: close.labels },
    );
    expect(names(copulaPairs(delisted, { splits }).windows[1])).not.toContain("B");
  });

  test("two legs of equal worth open and close together, and no position outlives its window", () => {
    const pairs = copulaPairs(close, { splits, pairs: 2 });
    const size = pairWeights(pairs, { longEntry: 0.3 });
    const pf = fromOrders({ close, size, sizeType: "targetPercent", cashSharing: true, fees: 0.001, price: "close" });
    const [c, d] = pf.holdings().columns.slice(2);
    expect(c.map(Math.sign)).toEqual(d.map((units) => -Math.sign(units) + 0));
    const opened = c.findIndex((units) => units !== 0);
    expect(c[opened] * columns[2][opened]).toBeCloseTo(-d[opened] * columns[3][opened], 9);
    expect(Math.abs(size.column("C")[opened])).toBe(0.9 / 4);
    const carried = pairs.windows.filter(({ start }) => c[start - 1] !== 0);
    expect(carried.map(({ start }) => c[start])).toEqual(Array(Math.max(1, carried.length)).fill(0));
  });

  test("a cheap leg is bought: a spread that reverts makes money", () => {
    const noise = returns[2].map((r) => r || 0);
    const planted = frame([columns[1].map((price, t) => price * Math.exp(noise[t])), columns[1]]);
    const size = pairWeights(copulaPairs(planted, { splits }), { longEntry: 0.3 });
    const pf = fromOrders({ close: planted, size, sizeType: "targetPercent", cashSharing: true, price: "close" });
    expect(pf.metric("totalReturn")[0]).toBeGreaterThan(0.05);
  });

  test("training on later rows is marked, and the work reports progress and can be stopped", () => {
    const seen = [];
    const kFold = { splitter: "purgedKFold", folds: 3, horizon: 0 };
    const size = pairWeights(copulaPairs(close, { splits: kFold, onProgress: ({ done }) => seen.push(done) }));
    expect([looksAhead(size), looksAhead(pairWeights(copulaPairs(close, { splits }))), seen]).toEqual([
      true,
      false,
      [0, 1, 2, 3],
    ]);
    expect(() => copulaPairs(close, { splits, signal: AbortSignal.abort() })).toThrow(/abort/);
  });
});

test.each([
  [() => scoreSignals([0], { longEntry: -0.5 }), /longExit .* at most -0.5, got 0.* negate it/],
  [() => scoreSignals(close, { rule: "spread" }), /two columns .* got 4/],
  [() => scoreSignals(close, { symbols: "E" }), /There are 4/],
  [() => rankPairs(frame([1, 2])), /at least two symbols, got 1/],
  [() => copulaPairs(close, { pairs: 3 }), /from 1 to 2, got 3/],
  [() => copulaPairs(close, { pairs: ["A", "B"] }), /\[\["KO", "PEP"\]\]/],
  [
    () =>
      copulaPairs(close, {
        pairs: [
          ["A", "B"],
          ["B", "C"],
        ],
      }),
    /B twice/,
  ],
  [() => copulaPairs(close, { margins: "studnetT" }), /studentT/],
  [() => copulaPairs(close, { splits, margins: "gamma" }), /gamma/],
  [() => copulaPairs(close, { families: ["claytn"] }), /clayton/],
  [() => copulaPairs(close, { crossTail: { alpha: 2 } }), /alpha/],
  [() => copulaPairs(close, { splits: { train: 5 } }), /training rows .* at least 10, got 5/],
  [
    () =>
      copulaPairs(close, {
        splits: { splitter: "rolling", length: 80, split: -20, offset: 9, offsetAnchor: "prevStart" },
      }),
    /overlap/,
  ],
  [() => pairWeights(close), /result of copulaPairs/],
])("bad input is refused by name (%#)", (call, message) => expect(call).toThrow(message));

describe("strategies", () => {
  const plugin = factors.factors();
  const names = plugin.strategies.map(({ name }) => name);
  const short = (strategy) => ({
    ...(strategy.endsWith("-cv") || strategy === "copula-pairs"
      ? { train: ["2 months"], test: [40] }
      : { window: [60] }),
    ...(strategy === "copula-pairs" ? { pairs: [2], families: ["gaussian+clayton"] } : {}),
    longEntry: [0.1],
  });
  beforeEach(() => use(plugin));

  test("a name that is not registered says what to import", async () => {
    unuse(plugin);
    for (const strategy of names)
      await expect(sweep({ strategy, data })).rejects.toThrow('import "@quantvine/factors/register"');
  });

  test.each(names)("%s trades, does not look ahead, and waits while there are too few rows", async (strategy) => {
    expect(await findLookAhead({ strategy, data, params: short(strategy), cuts: 12 })).toMatchObject({
      leaks: false,
      traded: true,
    });
    const early = await sweep({ strategy, data, params: {}, metrics: ["tradeCount"] });
    expect(new Set(early.field("tradeCount"))).toEqual(new Set([0]));
  });

  test("they are the functions, with fits shared among a sweep's rows but not mixed up", async () => {
    const params = {
      train: [60],
      test: [40],
      families: ["frank"],
      pairs: [1, 2],
      scoreScale: [1, 2],
      longEntry: [0.2, 0.4],
    };
    for (const row of (await sweep({ strategy: "copula-pairs", data, params })).toArray()) {
      const size = pairWeights(
        copulaPairs(close, { splits, pairs: row.pairs, families: ["frank"], scoreScale: row.scoreScale }),
        {
          longEntry: row.longEntry,
        },
      );
      expect(row.totalReturn).toBe(
        fromOrders({ close, size, sizeType: "targetPercent", cashSharing: true }).metric("totalReturn")[0],
      );
    }
    const results = await sweep({ strategy: "momentum", data, params: { window: [50, 70], scoreScale: [2, 4] } });
    for (const { symbol, window, scoreScale, totalReturn } of results.toArray()) {
      const pf = fromSignals({ close, ...scoreSignals(rollingMomentum(close, { window, scoreScale })) });
      expect(totalReturn).toBe(pf.select(symbol).metric("totalReturn")[0]);
    }
  });

  test("the average trades the chosen symbols that have a price, and refuses the simulator's direction", async () => {
    const options = { strategy: "momentum-average", data: { close: sliceRows(close, { end: 70 }) } };
    const results = await sweep({
      ...options,
      params: { window: [50], longEntry: [0.01], symbols: [["B", "C", "D"], "B+C+D"] },
    });
    expect(results.portfolio(1).orders.toArray()).toEqual(results.portfolio(0).orders.toArray());
    const [first, second, ...rest] = results.portfolio(0).orders.toArray();
    expect([first.col, second.col, first.size * first.price]).toEqual([1, 2, expect.closeTo(45, 9)]);
    expect(rest.filter(({ col }) => col === 0 || col === 3)).toEqual([]);
    await expect(sweep({ ...options, portfolio: { direction: "shortOnly" } })).rejects.toThrow(/direction/);
  });

  test("workers find them by name", async () => {
    for (const strategy of ["momentum-cv", "copula-pairs"]) {
      const options = {
        strategy,
        data,
        params: { ...short(strategy), longEntry: [0.1, 0.3] },
        splits: { train: 140, test: 60 },
      };
      const [serial, threads] = [
        await walkForward(options),
        await walkForward({ ...options, engine: "threads", workers: 1 }),
      ];
      expect(threads.portfolio.orders.toArray()).toEqual(serial.portfolio.orders.toArray());
      expect(serial.portfolio.orders.length).toBeGreaterThan(0);
    }
  });
});
