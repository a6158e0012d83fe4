import { expect, test } from "vitest";
import { syntheticPrices } from "../index.js";

const returns = (close) => close.subarray(1).map((price, row) => Math.log(price / close[row]));
const mean = (x) => x.reduce((sum, value) => sum + value) / x.length;
const covariance = (x, y) => mean(x.map((value, row) => value * y[row])) - mean(x) * mean(y);
const correlation = (x, y) => covariance(x, y) / Math.sqrt(covariance(x, x) * covariance(y, y));

test("a seed fixes the bars, and more rows or symbols only add to them", () => {
  const small = syntheticPrices({ seed: 3, rows: 50, correlation: 0.3 });
  const large = syntheticPrices({ seed: 3, rows: 80, symbols: 2, correlation: 0.3 });
  for (const field of small.fields)
    expect(large.field(field).column("S1").slice(0, 50)).toEqual(small.field(field).column(0));
  expect(syntheticPrices({ seed: 4, rows: 50 }).close.column(0)).not.toEqual(small.close.column(0));
});

test("returns have the stated volatility and correlation, and the range is Parkinson's", () => {
  const matrix = [
    [1, -0.5, 0.2],
    [-0.5, 1, 0],
    [0.2, 0, 1],
  ];
  const data = syntheticPrices({ seed: 1, rows: 40_000, symbols: 3, volatility: 0.3, correlation: matrix });
  const [a, b, c] = data.close.columns.map(returns);
  expect(Math.sqrt(covariance(c, c) * 365.25)).toBeCloseTo(0.3, 2);
  expect(Math.abs(correlation(a, b) + 0.5)).toBeLessThan(0.015);
  expect(Math.abs(correlation(a, c) - 0.2)).toBeLessThan(0.015);
  const [open, high, low, close] = [data.open, data.high, data.low, data.close].map((field) => field.column(0));
  expect(
    open.every((price, row) => low[row] <= Math.min(price, close[row]) && high[row] >= Math.max(price, close[row])),
  ).toBe(true);
  // The mean range of Brownian motion is σ √(8 / π), and nine tenths of the variance lies within the bar.
  const range = mean(high.map((price, row) => Math.log(price / low[row])));
  expect(range / (0.3 * Math.sqrt(((0.9 / 365.25) * 8) / Math.PI))).toBeCloseTo(1, 2);
  const [x, y] = syntheticPrices({ seed: 2, rows: 40_000, symbols: 2, correlation: 0.7 }).close.columns.map(returns);
  expect(Math.abs(correlation(x, y) - 0.7)).toBeLessThan(0.01);
});

test("without volatility the price grows at the drift", () => {
  const { close } = syntheticPrices({ seed: 1, rows: 1461, volatility: 0, drift: 0.1 });
  expect(close.column(0).at(-1)).toBeCloseTo(100 * Math.exp(0.4), 8);
});

test.each([
  [{}, /seed must be a whole number/],
  [{ seed: 1, rows: 1e9 }, /needs 44.7 GiB. Raise maxBytes/],
  [{ seed: 1, symbols: ["A", "A"] }, /different names/],
  [
    {
      seed: 1,
      symbols: 2,
      correlation: [
        [1, 2],
        [2, 1],
      ],
    },
    /positive semidefinite/,
  ],
])("bad options are refused: %j", (options, message) => {
  expect(() => syntheticPrices(options)).toThrow(message);
});
