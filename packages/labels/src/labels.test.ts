import { crossedAbove, frame, looksAhead, perColumn } from "@quantvine/core";
import { rsi } from "@quantvine/indicators";
import { above, and, firstSignals, stopExits } from "@quantvine/signals";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as api from "./index.js";
import reference from "./labels.reference.json" with { type: "json" };

const { breakoutLabels, fixedLabels, futureMean, futureStd, localExtrema, trendLabels, tripleBarrierLabels } = api;
const tenth = { posThreshold: 0.1, negThreshold: 0.1 };

test.each(reference.cases)("%#: $name matches vectorbt on the $close closes", ({ name, close, options, expected }) => {
  const actual = api[name](reference.close[close], options);
  const agrees = (value, row) =>
    value === null ? Number.isNaN(actual[row]) : Math.abs(actual[row] - value) <= 1e-10 * Math.max(1, Math.abs(value));
  expect(Array.from(actual, (value, row) => (agrees(expected[row], row) ? expected[row] : value))).toEqual(expected);
});

test("the deviation of a flat window is exactly 0, at any level", () => {
  expect(new Set(futureStd(reference.close.whole, { window: 1, wait: 0 }))).toEqual(new Set([0]));
  expect([...futureStd([5, 1e9 + 1, 1e9 + 3, 1e9 + 3], { window: 2 })]).toEqual([1, 0, NaN, NaN]);
});

describe("localExtrema", () => {
  test.each([
    ["the first row is no trough if a lower one follows", [100, 104, 97, 112, 90], [0, 0, -1, 1, -1]],
    ["swings around the first price count", [100, 91, 109, 91, 109], [0, -1, 1, -1, 1]],
    ["a symbol may start late", [NaN, NaN, 100, 120, 90], [0, 0, -1, 1, -1]],
    ["no full move, no extrema", [100, 105, 96], [0, 0, 0]],
  ])("%s", (_, close, expected) => expect([...localExtrema(close, tenth)]).toEqual(expected));

  test("a threshold that is still warming up is passed over", () => {
    const posThreshold = [NaN, 0.1, 0.1, 0.1];
    expect([...localExtrema([80, 100, 120, 90], { ...tenth, posThreshold })]).toEqual([0, -1, 1, -1]);
  });

  test("extrema alternate, are a full move apart, and are the extreme since the one before", () => {
    const close = fc.array(fc.integer({ min: 80, max: 120 }), { minLength: 5, maxLength: 30 });
    const threshold = fc.integer({ min: 1, max: 20 }).map((percent) => percent / 100);
    fc.assert(
      fc.property(close, threshold, threshold, (prices, posThreshold, negThreshold) => {
        const marks = localExtrema(prices, { posThreshold, negThreshold });
        const rows = [...marks.keys()].filter((row) => marks[row] !== 0);
        rows.forEach((row, i) => {
          const before = rows[i - 1];
          const [peak, since] = [marks[row] > 0, prices.slice(before ?? 0, row + 1)];
          expect(prices[row]).toBe(peak ? Math.max(...since) : Math.min(...since));
          if (before === undefined) return;
          expect(marks[before]).toBe(-marks[row]);
          if (peak) expect(prices[row]).toBeGreaterThanOrEqual(prices[before] * (1 + posThreshold));
          else expect(prices[row]).toBeLessThanOrEqual(prices[before] * (1 - negThreshold));
        });
      }),
    );
  });
});

test("a breakout is the first close past a threshold, over windows of any length", () => {
  const steps = fc.array(fc.constantFrom(-1, 0, 1, NaN), { minLength: 40, maxLength: 70 });
  fc.assert(
    fc.property(steps, fc.integer({ min: 1, max: 50 }), fc.nat(10), (moves, window, wait) => {
      let level = 100;
      const close = moves.map((move) => (Number.isNaN(move) ? NaN : (level += move)));
      const expected = close.map((price, t) => {
        const hit = close
          .slice(t + wait, t + wait + window)
          .find((later) => later >= price * 1.035 || later <= price * 0.975);
        return hit === undefined ? 0 : Math.sign(hit - price);
      });
      expect([...breakoutLabels(close, { window, wait, posThreshold: 0.035, negThreshold: 0.025 })]).toEqual(expected);
    }),
  );
});

test("a move of just the threshold counts, whatever rounding makes of it", () => {
  for (let percent = 1; percent <= 40; percent++) {
    const thresholds = { posThreshold: percent / 100, negThreshold: percent / 100 };
    for (const way of [1, -1]) {
      const close = [70, (70 * (100 + way * percent)) / 100];
      expect(api.breakoutLabels(close, { window: 1, ...thresholds })[0], `${percent}%`).toBe(way);
      expect([...api.localExtrema(close, thresholds)], `${percent}%`).toEqual([-way, way]);
      const barriers = { window: 1, price: "close", slStop: percent / 100, tpStop: percent / 100 };
      expect(api.tripleBarrierLabels(close, barriers).labels[0], `${percent}%`).toBe(way);
    }
  }
});

describe("columns", () => {
  const close = frame({ A: reference.close.whole, B: reference.close.gappy });

  test("lists and grids give labelled columns, which hold the single results", () => {
    const grid = { posThreshold: [0.02, 0.05], negThreshold: [0.01, 0.03] };
    const crossed = trendLabels(close, { grid, mode: ["binary", "pctChange"] });
    expect(crossed.cols).toBe(16);
    crossed.labels.forEach(({ symbol, ...options }, col) =>
      expect(crossed.column(col)).toEqual(trendLabels(close.column(symbol), options)),
    );
    expect(localExtrema(close.column("A"), { grid, combine: "zip" }).names).toEqual([
      "posThreshold=0.02 negThreshold=0.01",
      "posThreshold=0.05 negThreshold=0.03",
    ]);
    expect(fixedLabels({ close }, { n: [1, 2] }).names).toEqual(["A n=1", "A n=2", "B n=1", "B n=2"]);
  });

  test("thresholds may be given by symbol", () => {
    const labels = breakoutLabels(close, { window: 3, posThreshold: perColumn({ B: 0.01, A: 0.04 }) });
    expect(labels.column("B")).toEqual(breakoutLabels(close.column("B"), { window: 3, posThreshold: 0.01 }));
  });
});

describe("tripleBarrierLabels", () => {
  const plain = (result) => Object.values(result).map((values) => [...values]);
  const barriers = { window: 2, slStop: 10, tpStop: 20, deltaFormat: "distance", price: "close" };

  test("gives the barrier, the return and the end row", () => {
    expect(plain(tripleBarrierLabels([100, 125, 100, 105, 110, 111], barriers))).toEqual([
      [1, -1, 0, 0, NaN, NaN],
      [0.25, -0.2, 0.1, 6 / 105, NaN, NaN],
      [1, 2, 4, 5, NaN, NaN],
    ]);
  });

  test.each([
    ["the sign of the return", [100, 99, 95], { uponTimeout: "sign" }, [-1, -0.05, 2]],
    ["a short's gain", [100, 99, 75], { direction: "shortOnly" }, [1, 0.25, 2]],
    ["the next close after a missing one", [100, 99, NaN, 104], {}, [0, 0.04, 3]],
    ["nothing after a symbol's last close", [100, 99, NaN, NaN], {}, [NaN, NaN, NaN]],
    ["nothing while a stop warms up", [100, 50, 50], { slStop: [NaN, 1, 1] }, [NaN, NaN, NaN]],
    ["nothing without an entry", [100, 50, 50], { entries: [0, 1, 1] }, [NaN, NaN, NaN]],
    ["a whole window after a fill at the next close", [1, 100, 99, 95, 1], { price: "nextOpen" }, [0, -0.05, 3]],
    [
      "the entry bar as the first of the window",
      { open: [1, 100, 99], close: [1, 99, 95] },
      { price: "nextOpen" },
      [0, -0.05, 2],
    ],
    [
      "the loss, of a bar that reaches both",
      { high: [100, 130], low: [100, 80], close: [100, 100] },
      {},
      [-1, -0.1, 1],
    ],
  ])("gives %s", (_, prices, options, expected) => {
    expect(plain(tripleBarrierLabels(prices, { ...barriers, ...options })).map(([first]) => first)).toEqual(expected);
  });

  test("takes the window as a time", () => {
    const close = frame([9, 9, 9, 9, 9], {
      index: ["2024-01-03", "2024-01-04", "2024-01-05", "2024-01-08", "2024-01-09"],
    });
    const { endRows } = tripleBarrierLabels(close, { ...barriers, window: "2 days" });
    expect([...endRows.column(0)]).toEqual([2, 2, 3, NaN, NaN]);
  });

  test("agrees with stopExits, and a label depends on no row after its end row", () => {
    const level = fc.integer({ min: 95, max: 105 });
    const rows = fc.array(fc.tuple(level, level, fc.nat(2)), { minLength: 8, maxLength: 14 });
    const barsOf = (table) => ({
      open: table.map(([open]) => open),
      high: table.map(([open, close, reach]) => Math.max(open, close) + reach),
      low: table.map(([open, close, reach]) => Math.min(open, close) - reach),
      close: table.map(([, close]) => close),
    });
    const choices = fc.record({
      price: fc.constantFrom("nextOpen", "close"),
      direction: fc.constantFrom("longOnly", "shortOnly"),
    });
    fc.assert(
      fc.property(rows, choices, (table, choice) => {
        const stops = { ...choice, slStop: 0.05, tpStop: 0.06 };
        const { labels, returns, endRows } = tripleBarrierLabels(barsOf(table), { ...stops, window: 3 });
        for (let t = 0; t + 3 < table.length; t++) {
          const position = stopExits(
            table.map((_, row) => row === t),
            barsOf(table),
            stops,
          ).positions.at(0);
          const stopped = position.exitRow !== -1 && position.exitRow <= t + 3;
          expect([labels[t], endRows[t]]).toEqual(
            stopped ? [position.stopType === "tp" ? 1 : -1, position.exitRow] : [0, t + 3],
          );
          const cut = tripleBarrierLabels(barsOf(table.slice(0, endRows[t] + 1)), { ...stops, window: 3 });
          expect([cut.labels[t], cut.returns[t]]).toEqual([labels[t], returns[t]]);
        }
      }),
      { numRuns: 40 },
    );
  });
});

describe.each(Object.keys(api))("%s", (name) => {
  const options = {
    fixedLabels: { n: 1 },
    localExtrema: tenth,
    trendLabels: tenth,
    breakoutLabels: { window: 2, ...tenth },
  };
  const outputs = (close) => {
    const result = api[name](close, options[name] ?? { window: 2 });
    return name === "tripleBarrierLabels" ? Object.values(result) : [result];
  };

  test("is marked as looking ahead, and neither marks nor changes its input", () => {
    const close = Float64Array.of(1, 2, 4, 3);
    expect([...outputs(close), ...outputs(frame(close))].every(looksAhead)).toBe(true);
    expect([looksAhead(close), [...close]]).toEqual([false, [1, 2, 4, 3]]);
  });

  test.each([[[]], [[5]], [[NaN, NaN, NaN]]])("labels nothing in %j", (close) => {
    const blank = name === "localExtrema" || name === "breakoutLabels" ? 0 : NaN;
    for (const values of outputs(close)) expect([...values]).toEqual(close.map(() => blank));
  });
});

test("the mark follows through indicators and signals", () => {
  const close = Float64Array.from(reference.close.whole);
  const peek = rsi(futureMean(close, { window: 2 }), { window: 3 });
  const entries = firstSignals(and(above(close, 90), crossedAbove(peek, 50)));
  expect(looksAhead(stopExits(entries, close, { slStop: 0.01 }).exits)).toBe(true);
});

test.each([
  [() => localExtrema([1, 2, 3], { ...tenth, posThreshold: [0.1, 0.2] }), /grid: \{ posThreshold/],
  [() => localExtrema([1, 2], { posThreshold: 0.1 }), /negThreshold must be a number/],
  [() => localExtrema([1, 2], { ...tenth, negThreshold: -0.1 }), /negThreshold must be above 0, got -0.1/],
  [() => localExtrema([1, 2], { ...tenth, negThreshold: 5 }), /0.05 is 5%/],
  [() => localExtrema([1, 2], { ...tenth, grid: { posThreshold: [0.1] } }), /in the grid already/],
  [() => trendLabels([1, -2], tenth), /close\[1\] must be positive and finite, got -2/],
  [() => trendLabels([1, 2], { ...tenth, mode: "Binary" }), /Did you mean "binary"/],
  [() => breakoutLabels([1, 2], { window: 2 }), /posThreshold, negThreshold or both/],
  [() => futureMean([1, 2], { window: 2, wait: -1 }), /wait must be a whole number of at least 0/],
  [() => futureMean([1, 2], { window: 2, ddof: 1 }), /a known name, got "ddof"/],
  [() => futureStd([1, 2], { window: 2, ewm: true, ddof: 2 }), /ddof must be a whole number from 0 to 1/],
  [() => fixedLabels(5, { n: 1 }), /close must be an array, a frame or loaded data/],
  [() => tripleBarrierLabels([1, 2], { slStop: 0.1 }), /window must be a whole number/],
])("refuses %s", (call, message) => expect(call).toThrow(message));
