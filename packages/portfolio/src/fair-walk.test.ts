// No rule can expect to earn on a martingale. Its bars hide the path, and that must not pay.
import { frame } from "@quantvine/core";
import { createRandom } from "@quantvine/math";
import { expect, test } from "vitest";
import { fromOrderFunction, fromOrders, fromSignals } from "./index.js";

const TICK = 0.0625;
const PARTS = 8;
const STEPS = 12;
const HOUR = 3_600_000;
const FIELDS = ["open", "high", "low", "close"];

/** A walk of one tick a step, which cannot jump over a level, as finer bars and as bars of PARTS of those. */
function fairPrices(seed, rows, columns) {
  const r = createRandom({ seed });
  const paths = Array.from({ length: columns }, () => {
    const fine = Object.fromEntries(FIELDS.map((name) => [name, []]));
    let price = 200;
    const step = () => (price += r.uniform() < 0.5 ? TICK : -TICK);
    for (let k = 0; k < rows * PARTS; k++) {
      // The market is shut for some steps between bars, which makes gaps.
      for (let shut = k % PARTS === 0 ? 6 : k % 2; shut > 0; shut--) step();
      const path = [price, ...Array.from({ length: STEPS }, step)];
      [path[0], Math.max(...path), Math.min(...path), price].forEach((value, i) => fine[FIELDS[i]].push(value));
    }
    return fine;
  });
  const join = { open: (x) => x[0], high: (x) => Math.max(...x), low: (x) => Math.min(...x), close: (x) => x.at(-1) };
  const barsOf = (size) => {
    const index = Float64Array.from({ length: (rows * PARTS) / size }, (_, t) => t * size * HOUR);
    const series = (name) => (fine) =>
      Array.from(index, (_, t) => join[name](fine[name].slice(t * size, (t + 1) * size)));
    return Object.fromEntries(FIELDS.map((name) => [name, frame(paths.map(series(name)), { index })]));
  };
  return { coarse: barsOf(PARTS), fine: barsOf(1) };
}

/** A random mix of order types, stops and sizes. It runs on bars of any length, and decides at the same closes. */
function mix(seed, rows, columns) {
  const r = createRandom({ seed, stream: 1 });
  const pick = (...items) => items[r.integer(items.length)];
  const maybe = (name, ...items) => (r.uniform() < 0.6 ? { [name]: pick(...items) } : {});
  const near = () => pick(2, 4, 7, 12) * TICK;
  const ladder = { ladder: [{ at: 3 * TICK }, { at: 8 * TICK }] };
  const level = pick(
    {},
    { limitDelta: near() },
    { triggerDelta: near() },
    { triggerDelta: near(), limitDelta: pick(0, TICK) },
  );
  const terms = {
    ...{ deltaFormat: "distance", tickSize: TICK, initCash: 1e4, leverage: 8, cashSharing: true },
    ...maybe("slStop", near(), ladder),
    ...maybe("tpStop", near(), ladder),
    ...pick({}, {}, { tslStop: near() }, { tslStop: near(), tslThreshold: near() }),
    uponStopUpdate: pick("override", "keep", "average"),
  };
  const sizes = [
    [5, "amount"],
    [1000, "value"],
    [0.02, "percent"],
    [0.1, "percentOfEquity"],
    [5, "targetAmount"],
    [0.1, "targetPercent"],
  ];
  const [size, sizeType] = pick(...sizes, ...(terms.slStop ? [[0.0002, "risk"]] : []));
  const [life, source, chance] = [pick(1, 1, 3), pick("signals", "signals", "orders", "function"), pick(0.3, 0.9)];
  const rules = {
    accumulate: pick(false, false, true),
    uponOppositeEntry: pick("reverse", "ignore", "close"),
    cancelOn: pick("reversal", "never"),
  };
  const draws = Array.from({ length: columns }, () =>
    Array.from({ length: rows }, () => (r.uniform() < chance ? pick(1, -1) : 0)),
  );
  const [gap, bracket] = [near(), pick("limitPrice", "triggerPrice")];

  return (data, each, more = {}) => {
    const drawAt = (row, col) => ((row + 1) % each === 0 ? draws[col][(row + 1) / each - 1] : 0);
    const series = (of) =>
      frame(
        draws.map((_, col) => Array.from({ length: rows * each }, (_, row) => of(drawAt(row, col)))),
        { index: data.close.index },
      );
    const expiry = life * each;
    const rests = Object.keys(level).length > 0 ? { ...level, expiry } : {};
    if (source === "signals") {
      const signals = { entries: series((x) => Number(x > 0)), shortEntries: series((x) => Number(x < 0)) };
      return fromSignals({ data, ...signals, size, sizeType, ...rules, ...rests, ...terms, ...more });
    }
    if (source === "orders")
      return fromOrders({ data, size: series((x) => x * size || NaN), sizeType, ...rests, ...terms, ...more });
    const orderFunction = (c) => {
      const way = bracket === "limitPrice" ? -1 : 1;
      if (drawAt(c.row, c.col) !== 0)
        for (const side of [1, -1])
          c.order({ size: side * size, sizeType, [bracket]: c.close + way * side * gap, expiry });
    };
    return fromOrderFunction({ data, orderFunction, ...terms, ...more });
  };
}

/** How many standard errors the profit lies above 0. */
function luck(pf) {
  const value = pf.value().column(0);
  const changes = Array.from(value.subarray(1), (now, t) => now - value[t]);
  return changes.reduce((sum, x) => sum + x, 0) / Math.hypot(...changes);
}

const MIXES = Number(process.env.RUNS ?? 60);

test("no mix of orders, stops and sizes earns on a fair walk", () => {
  const rows = 2500;
  const markets = [1, 2, 3].map((seed) => fairPrices(seed, rows, seed === 3 ? 2 : 1).coarse);
  const lucky = [];
  for (let seed = 0; seed < MIXES; seed++) {
    const data = markets[seed % 3];
    const t = luck(mix(seed, rows, data.close.cols)(data, 1));
    if (!(t < 4)) lucky.push([seed, t]);
  }
  expect(lucky).toEqual([]);

  // The test can tell: where the entry bar's worst price is left out, a stop entry with a stop loss does earn.
  const rule = { data: markets[0], entries: true, size: 1, initCash: 1e4, deltaFormat: "distance", price: "nextOpen" };
  const stops = {
    triggerDelta: 2 * TICK,
    slStop: 2 * TICK,
    expiry: 1,
    tdStop: 1,
    stopOnEntryBar: true,
    stopEntryPrice: "fillPrice",
  };
  expect(luck(fromSignals({ ...rule, ...stops, conventions: "vectorbt" }))).toBeGreaterThan(4);
  expect(luck(fromSignals({ ...rule, ...stops }))).toBeLessThan(0);
});

test("with detail, the fills are those of the run on the finer bars", () => {
  const rows = 60;
  let [triggered, settled] = [0, 0];
  for (let seed = 0; seed < MIXES; seed++) {
    const { coarse, fine } = fairPrices(seed, rows, 1 + (seed % 2));
    const run = mix(seed, rows, coarse.close.cols);
    const fills = (pf, each) =>
      pf.orders.toArray().map((order) => ({
        ...order,
        row: Math.floor(order.row / each),
        signalRow: Math.floor(order.signalRow / each),
      }));
    const detailed = run(coarse, 1, { detail: fine });
    expect(fills(detailed, 1), `seed ${seed}`).toEqual(fills(run(fine, PARTS), PARTS));
    triggered += detailed.orders.field("level").filter((level) => level > 0).length;
    settled += Number(run(coarse, 1).orders.toCsv() !== detailed.orders.toCsv());
  }
  expect([triggered > 20 * MIXES, settled > MIXES / 2]).toEqual([true, true]);
});
