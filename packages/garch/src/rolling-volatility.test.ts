import { frame, looksAhead, markLookAhead } from "@quantvine/core";
import { ResultCache } from "@quantvine/core/internal";
import { expect, test } from "vitest";
import { garchModel, rollingGarch, rollingVolatility } from "./index.js";

const params = { mu: 4e-4, omega: 2e-6, "alpha[1]": 0.08, "beta[1]": 0.9 };
const returns = garchModel(params).simulate(400, { seed: 3 }).values.column(0);
const options = { window: 250, refitEvery: 40, onWarning() {} };

test.each([{}, { o: 1, dist: "t", expanding: true }])(
  "is the root of rollingGarch's variance with %o",
  async (more) => {
    const { variance } = await rollingGarch(returns, { ...options, ...more });
    expect(rollingVolatility(returns, { ...options, ...more })).toEqual(variance.column(0).map(Math.sqrt));
  },
);

test("a row holds the recursion's next step, from its own return", () => {
  const volatility = rollingVolatility(returns, { ...options, refitEvery: 1000, fixed: params });
  expect(volatility.findIndex((value) => value > 0)).toBe(249);
  for (let t = 250; t < 400; t++) {
    const next = 2e-6 + 0.08 * (returns[t] - 4e-4) ** 2 + 0.9 * volatility[t - 1] ** 2;
    expect(volatility[t] ** 2 / next).toBeCloseTo(1, 12);
  }
});

test("is the same on any cut, also one shorter than the window", () => {
  const whole = rollingVolatility(returns, options);
  for (const end of [0, 1, 249, 250, 289, 290, 333])
    expect(rollingVolatility(returns.slice(0, end), options)).toEqual(whole.slice(0, end));
});

test("steps over the missing rows of each column", () => {
  const gappy = [...returns].flatMap((value, t) => (t % 50 === 0 ? [NaN, value] : [value]));
  const result = rollingVolatility(frame({ A: gappy, B: gappy.map(() => NaN) }), options);
  expect(result.column("A").filter((_, t) => !Number.isNaN(gappy[t]))).toEqual(rollingVolatility(returns, options));
  expect([result.column("A")[306], ...result.column("B")].every(Number.isNaN)).toBe(true);
});

test("a sweep fits once for the same returns and options, and keeps the mark", () => {
  const cache = new ResultCache(1e6);
  let runs = 0;
  const onWarning = ({ code }) => (runs += code === "few-observations");
  const run = (values, window) => cache.run(() => rollingVolatility(values, { window, refitEvery: 200, onWarning }));
  const first = run(returns.slice(), 90);
  const again = run(markLookAhead(returns.slice()), 90);
  expect([again, looksAhead(first), looksAhead(again), runs]).toEqual([first, false, true, 1]);
  expect(run(returns, 80)).not.toEqual(first);
  expect(run(returns.toReversed(), 90)).not.toEqual(first);
});

test("refuses bad input, even where there is nothing to fit", () => {
  expect(() => rollingVolatility([NaN, Infinity], options)).toThrow(/returns\[1\] must be finite/);
  expect(() => rollingVolatility([], {})).toThrow(/rollingVolatility: window must be/);
  expect(() => rollingVolatility(returns, { ...options, align: "target" })).toThrow(/a known name/);
});
