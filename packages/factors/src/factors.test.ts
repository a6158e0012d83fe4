import { dropNaN, frame, looksAhead, markLookAhead } from "@quantvine/core";
import { syntheticPrices } from "@quantvine/data";
import { splitRows, splitters } from "@quantvine/splitting";
import fc from "fast-check";
import { expect, test } from "vitest";
import reference from "./factors.reference.json" with { type: "json" };
import * as factors from "./index.js";

const { rollingMomentum, crossValidatedMomentum, momentumComponents } = factors;
const { rollingVolumeProfile, crossValidatedVolumeProfile, volumeProfileComponents } = factors;

function expectClose(actual, expected, tolerance = 1e-9) {
  expect(actual.length).toBe(expected.length);
  const wrong = Array.from(expected, (value, row) => ({ row, actual: actual[row], expected: value ?? NaN })).filter(
    (at) => !Object.is(at.actual, at.expected) && !(Math.abs(at.actual - at.expected) <= tolerance),
  );
  expect(wrong.slice(0, 3)).toEqual([]);
}

// The formulas of the guide, a window at a time.
const known = (values) => values.filter((value) => !Number.isNaN(value));
const last = (values, t, rows) => values.slice(Math.max(0, t - rows + 1), t + 1);
const mean = (values, needed = 1) =>
  known(values).length < Math.max(needed, 1) ? NaN : known(values).reduce((a, b) => a + b) / known(values).length;
function deviation(values, needed) {
  const [sample, centre] = [known(values), mean(values)];
  if (sample.length < Math.max(needed, 2)) return NaN;
  return Math.sqrt(sample.reduce((sum, x) => sum + (x - centre) ** 2, 0) / (sample.length - 1));
}
const returnsOf = (close) => Array.from(close, (price, t) => price / (close[t - 1] ?? NaN) - 1);

/** A form says which values are the long-term ones of row t, and how many of them and of a shorter window are needed. */
const rolling = (window, minPeriods) => ({
  long: (values, t) => [last(values, t, window), minPeriods],
  needed: (rows) => Math.ceil((rows * minPeriods) / window),
});
/** `rows` gives each bar's row among those that were split. */
const crossValidated = (splits, rows) => ({
  long(values, t) {
    const split = splits
      .toArray()
      .find(({ sets }) => sets.test.some(({ start, end }) => rows[t] >= start && rows[t] < end));
    const train = values.filter((_, i) =>
      split?.sets.train.some(({ start, end }) => rows[i] >= start && rows[i] < end),
    );
    return [train, Math.min(100, Math.ceil(train.length / 2))];
  },
  needed: (rows) => rows,
});

function plainMomentum(close, form, o) {
  const r = returnsOf(close);
  const over = (statistic, t, rows) => statistic(last(r, t, rows), form.needed(rows));
  return r.map((_, t) => {
    const long = Math.max(deviation(...form.long(r, t)), 1e-12);
    const sum =
      (o.shortTermWeight * over(mean, t, o.shortTermMomentum)) /
        Math.max(over(deviation, t, o.shortTermVolatility), 1e-12) +
      (o.mediumTermWeight * over(mean, t, o.mediumTermMomentum)) / long +
      (o.longTermWeight * mean(...form.long(r, t))) / long;
    return Math.max(-1, Math.min(1, o.scoreScale * sum));
  });
}

function plainVolumeProfile({ close, volume }, form, { shortTermWindow: rows, surgeScale, scoreScale }) {
  const [moves, amounts] = [returnsOf(close).map(Math.abs), Array.from(volume)];
  return moves.map((_, t) => {
    const usual = mean(...form.long(amounts, t));
    const trend = usual > 0 ? mean(last(amounts, t, rows), form.needed(rows)) / usual - 1 : NaN;
    const both = (values) =>
      last(
        values.map((value, i) => value + 0 * (moves[i] + amounts[i])),
        t,
        rows,
      );
    const [x, y] = [known(both(amounts)), known(both(moves))];
    if (x.length < Math.max(2, form.needed(rows))) return NaN;
    const covariance = x.reduce((sum, _, i) => sum + (x[i] - mean(x)) * (y[i] - mean(y)), 0) / (x.length - 1);
    const flat = new Set(x).size === 1 || new Set(y).size === 1;
    const correlation = flat ? 0 : covariance / deviation(x, 2) / deviation(y, 2);
    return Math.tanh((scoreScale * (trend + correlation + surgeScale * Math.log(1 + Math.max(trend, 0)))) / 3);
  });
}

/** Prices that list late, miss bars and stand still, with volumes that are missing or 0. */
function roughBars(seed, rows) {
  const data = syntheticPrices({ seed, rows });
  const [close, volume] = [data.close.column(0).slice(), data.volume.column(0).slice()];
  close.fill(NaN, 0, seed % 9).fill(close[40], 40, 40 + (seed % 13));
  volume.fill(0, 20, 20 + (seed % 17));
  if (seed % 2) close[30 + (seed % 40)] = volume[10 + (seed % 50)] = NaN;
  return { close, volume };
}

/** A formula on the rows where all its inputs are known, and NaN on the others. */
function onOwnBars(bars, formula) {
  const rows = [...bars.close.keys()].filter((t) => Object.values(bars).every((values) => !Number.isNaN(values[t])));
  const own = Object.fromEntries(Object.entries(bars).map(([name, values]) => [name, rows.map((t) => values[t])]));
  const scores = formula(own, rows);
  return Array.from(bars.close, (_, t) => scores[rows.indexOf(t)] ?? NaN);
}

const MOMENTUM = {
  shortTermMomentum: 4,
  mediumTermMomentum: 7,
  shortTermVolatility: 5,
  shortTermWeight: 0.6,
  mediumTermWeight: 0.3,
  longTermWeight: -0.4,
  scoreScale: 1.5,
};
const VOLUME = { shortTermWindow: 5, surgeScale: 3, scoreScale: 0.7 };

test("the defaults match pandas", () => {
  const [close, volume] = [reference.close[0], reference.volume];
  expectClose(rollingMomentum(close), reference.momentum);
  expectClose(rollingVolumeProfile({ close, volume }), reference.volumeProfile);
  expect(known(rollingMomentum(close)).length).toBe(close.length - 365);
});

test("the rolling forms match their formulas, whatever is missing", () => {
  const cases = [fc.nat(1e6), fc.integer({ min: 7, max: 40 }), fc.double({ min: 0, max: 1, noNaN: true })] as const;
  fc.assert(
    fc.property(...cases, (seed, window, share) => {
      const [bars, minPeriods] = [roughBars(seed, 100), Math.round(share * window)];
      const [long, form] = [{ window, minPeriods }, rolling(window, minPeriods)];
      expectClose(
        rollingMomentum(bars.close, { ...long, ...MOMENTUM }),
        onOwnBars({ close: bars.close }, ({ close }) => plainMomentum(close, form, MOMENTUM)),
      );
      expectClose(
        rollingVolumeProfile(bars, { ...long, ...VOLUME }),
        onOwnBars(bars, (own) => plainVolumeProfile(own, form, VOLUME)),
      );
    }),
    { numRuns: 40 },
  );
});

const SPLITS = {
  walkForward: { train: 30, test: 11, gap: 3 },
  rolling: { length: 40, split: 0.7, offset: 5, offsetAnchor: "prevStart" },
  customRolling: { length: 45, split: -16 },
  expanding: { minLength: 40, offset: 20, split: -10 },
  customExpanding: { minLength: 40, offset: 25, split: -25 },
  calendar: { timeframe: "1 month", trainPeriods: 1 },
  ranges: { ranges: [{ train: { start: 5, end: 50 }, test: { start: 60, end: 90 } }] },
  purgedKFold: { folds: 4, horizon: 2 },
  combinatorialPurged: { folds: 5, testFolds: 2, horizon: 1 },
};

test.each(splitters.names())("the cross-validated forms match their formulas with %s", (splitter) => {
  const bars = roughBars(75, 120);
  const { index } = syntheticPrices({ seed: 1, rows: 120, start: "2020-01-01" }).close;
  const data = { close: frame(bars.close, { index }), volume: frame(bars.volume, { index }) };
  const splits = { splitter, ...SPLITS[splitter] };
  const made = splitRows(index, splits);
  const momentum = crossValidatedMomentum(data.close, { splits, ...MOMENTUM });
  const profile = crossValidatedVolumeProfile(data, { splits: made, ...VOLUME });
  // Sizes count the symbol's own bars, while ranges and finished splits name rows of the data.
  const formOn = (rows) =>
    splitter === "ranges"
      ? crossValidated(made, rows)
      : crossValidated(splitRows(dropNaN(data.close), splits), [...rows.keys()]);
  expectClose(
    momentum.column(0),
    onOwnBars({ close: bars.close }, ({ close }, rows) => plainMomentum(close, formOn(rows), MOMENTUM)),
  );
  expectClose(
    profile.column(0),
    onOwnBars(bars, (own, rows) => plainVolumeProfile(own, crossValidated(made, rows), VOLUME)),
  );
  expect(known(momentum.column(0)).length).toBeGreaterThan(15);
  const average = crossValidatedMomentum(data.close, { splits, average: true });
  expect([momentum, profile, average].map(looksAhead)).toEqual(Array(3).fill(!made.causal));
});

test("the components add up to the score, and show only rows that have one", () => {
  const bars = roughBars(4, 200);
  for (const form of [{ window: 60 }, { splits: { train: 60, test: 20 } }]) {
    const m = momentumComponents(bars.close, form);
    const sum = (t) =>
      (0.5 * m.shortTermMean[t]) / m.shortTermDeviation[t] +
      (0.3 * m.mediumTermMean[t] + 0.2 * m.longTermMean[t]) / m.longTermDeviation[t];
    expectClose(
      m.score,
      m.score.map((_, t) => Math.max(-1, Math.min(1, 2 * sum(t)))),
    );
    expectClose(m.score, (form.splits ? crossValidatedMomentum : rollingMomentum)(bars.close, form), 0);
    const v = volumeProfileComponents(bars, form);
    expectClose(
      v.score,
      v.trend.map((trend, t) => Math.tanh((2 * (trend + v.correlation[t] + v.surge[t])) / 3)),
    );
    expect([m.shortTermMean[58], v.surge[58], m.score[70] * 0 + 1]).toEqual([NaN, NaN, 1]);
  }
});

test("the average is over the symbols that have a score", () => {
  const close = frame({ A: roughBars(0, 90).close, B: roughBars(8, 90).close });
  const [a, b] = rollingMomentum(close, { window: 20 }).columns;
  const average = rollingMomentum(close, { window: 20, average: true });
  expectClose(
    average.column(0),
    a.map((score, t) => mean([score, b[t]])),
  );
  expect([average.cols, average.column(0)[22], b[22]]).toEqual([1, a[22], NaN]);
});

test("flat prices score 0, steady growth 1, and no trading nothing", () => {
  const series = (at) => Array.from({ length: 12 }, (_, t) => at(t));
  const final = (at) => rollingMomentum(series(at), { window: 10 }).at(-1);
  expect([final(() => 3.3), final((t) => 1.01 ** t), final((t) => 0.99 ** t)]).toEqual([0, 1, -1]);
  const profile = (amount) =>
    rollingVolumeProfile({ close: series((t) => 1 + t), volume: series(() => amount) }, { window: 10 });
  expect([profile(0.1).at(-1), profile(0).at(-1)]).toEqual([0, NaN]);
  expect(looksAhead(rollingMomentum(markLookAhead(Float64Array.of(1, 2))))).toBe(true);
});

test.each([
  [() => rollingMomentum(frame({ A: [1, -0.02] })), /close\.A\[1\] must be positive and finite, got -0.02/],
  [() => rollingMomentum({ close: [1] }), /data\.close/],
  [() => rollingMomentum([1], { window: 20, mediumTermMomentum: 50 }), /mediumTermMomentum .* 1 to 20, got 50/],
  [() => rollingMomentum([1], { shortTermMom: 5 }), /shortTermMomentum/],
  [() => rollingMomentum([1], { longTermWeight: NaN }), /longTermWeight/],
  [() => rollingMomentum([1], { splits: {} }), /"splits"/],
  [() => rollingVolumeProfile({ close: [1] }), /volume .* needs data that has volumes/],
  [() => rollingVolumeProfile({ close: [1], volume: [-1] }), /volume\[0\]/],
  [() => rollingVolumeProfile({ close: [1], volume: [1, 2] }), /1 rows long/],
  [() => crossValidatedMomentum([1, 2]), /finds no split/],
  [() => crossValidatedMomentum([1, 2, 3], { splits: { train: 2 }, minPeriods: 3 }), /minPeriods/],
  [() => crossValidatedMomentum([1, 2], { splits: { splitter: "rolling", length: 1 } }), /"train" and "test"/],
  [
    () => crossValidatedMomentum([1, 2], { splits: splitRows(9, { splitter: "walkForward", train: 4, test: 2 }) }),
    /other rows/,
  ],
])("bad input is refused by name (%#)", (call, message) => expect(call).toThrow(message));

test("copula pairs match scipy and pyvinecopulib", () => {
  const { scores, windows } = factors.copulaPairs(frame(reference.close), { splits: { train: 200, test: 60 } });
  const chosen = windows.map(({ pairs: [{ first, second, dependence, copula }] }) => ({
    pair: [Number(first), Number(second)],
    tau: expect.closeTo(dependence, 12),
    family: copula.family,
    rotation: copula.rotation,
  }));
  expect(reference.windows).toEqual(chosen);
  expect(new Set(chosen.map(({ pair }) => pair[0])).size).toBe(2);
  // Two optimisers stop at slightly different parameters, and a score adds up sixty indices.
  scores.columns.forEach((column, col) => expectClose(column, reference.pairScores[col], 1e-3));
});
