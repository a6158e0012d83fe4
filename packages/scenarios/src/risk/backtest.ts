import { InputError, looksAhead, type Frame, type NumberArray } from "@quantvine/core";
import { Broadcast, checkInteger, checkNumber, checkOptions, shortPercent } from "@quantvine/core/internal";
import { normalCdf } from "@quantvine/math/special";
import { whole, type ScenarioWarning } from "../warnings.js";
import { toLevel } from "./tail.js";
import { withText } from "./text.js";

/** A likelihood-ratio test. A small p-value speaks against the forecasts. */
export interface CoverageTest {
  /** Twice the logarithm of the likelihood ratio. */
  statistic: number;
  /** By the χ² distribution. */
  pValue: number;
}

/** What {@link backtestValueAtRisk} gives. */
export interface ValueAtRiskBacktest {
  /** The confidence of the forecasts, such as 0.99. */
  level: number;
  /** The rows that have both a return and a forecast. */
  observations: number;
  /** How many returns were below their forecast. */
  breaches: number;
  /** How many should have been, on average. */
  expected: number;
  /** Kupiec's test that breaches are as frequent as the level says; 1 degree of freedom. */
  kupiec: CoverageTest;
  /** Christoffersen's test that a breach is no likelier, or less likely, after another; 1 degree of freedom. */
  independence: CoverageTest;
  /** Christoffersen's test of both: the sum of the two statistics; 2 degrees of freedom. */
  conditionalCoverage: CoverageTest;
  /** What to know before trusting the tests. `toString()` shows them under the figures. */
  warnings: ScenarioWarning[];
}

/** The log-likelihood of some misses and hits, by default at their own rate. */
function bernoulli(misses: number, hits: number, rate = hits / (misses + hits)): number {
  return (misses && misses * Math.log1p(-rate)) + (hits && hits * Math.log(rate));
}

function oneDegree(logRatio: number): CoverageTest {
  const statistic = Math.max(0, 2 * logRatio);
  return { statistic, pValue: 2 * normalCdf(-Math.sqrt(statistic)) };
}

export function backtestText(backtest: ValueAtRiskBacktest): string {
  const { level, observations, breaches, expected, kupiec, independence, conditionalCoverage } = backtest;
  const show = ({ pValue }: CoverageTest): string => pValue.toFixed(4);
  return [
    `The return fell below ${whole(breaches)} of ${whole(observations)} forecasts of the value at risk at ${shortPercent(level)}; ${expected.toFixed(1)} were expected.`,
    `The p-values are ${show(kupiec)} for their frequency, ${show(independence)} for their independence and ${show(conditionalCoverage)} for both.`,
  ].join("\n");
}

/**
 * Tests forecasts of the value at risk against what happened. Row `t` of `valueAtRisk` is the forecast for row `t` of
 * `returns`, made before it, with a loss negative. Rows with a NaN are skipped. The returns must not overlap in time.
 * @example backtestValueAtRisk(returns, forecasts, { level: 0.99 }).kupiec.pValue;
 */
export function backtestValueAtRisk(
  returns: NumberArray | Frame,
  valueAtRisk: number | NumberArray | Frame,
  options: { /** The confidence of the forecasts, such as 0.99. */ level: number },
): ValueAtRiskBacktest {
  const place = "backtestValueAtRisk";
  checkOptions(options, ["level"], place);
  checkNumber(options.level, {
    place,
    argument: "level",
    remedy: "Give the confidence that the forecasts were made at.",
  });
  const level = toLevel(options, place);
  const both = new Broadcast(place, { returns, valueAtRisk });
  checkInteger(both.cols, {
    place,
    argument: "the number of columns",
    min: 1,
    max: 1,
    remedy: "Test one series at a time.",
  });
  const [real, forecasts] = [both.series("returns", 0), both.series("valueAtRisk", 0)];
  // Pairs of successive observations, by 2 × the first's breach + the second's.
  const pairs: [number, number, number, number] = [0, 0, 0, 0];
  let [observations, breaches, positive, last] = [0, 0, 0, -1];
  for (let t = 0; t < real.length; t++) {
    if (Number.isNaN(real[t]) || Number.isNaN(forecasts[t])) continue;
    const breach = Number(real[t]! < forecasts[t]!);
    if (last >= 0) pairs[2 * last + breach]!++;
    last = breach;
    observations++;
    breaches += breach;
    positive += Number(forecasts[t]! > 0);
  }
  checkInteger(observations, { place, argument: "the rows with both a return and a forecast", min: 2 });
  if (positive > observations / 2) {
    const problem = {
      code: "wrong-sign",
      place,
      argument: "valueAtRisk",
      value: valueAtRisk,
      got: "mostly positive numbers",
    };
    throw new InputError({
      ...problem,
      expected: "returns, in which a loss is negative",
      remedy: "Negate it: a loss of 2% is -0.02.",
    });
  }
  const [n00, n01, n10, n11] = pairs;
  const kupiec = oneDegree(
    bernoulli(observations - breaches, breaches) - bernoulli(observations - breaches, breaches, 1 - level),
  );
  const independence = oneDegree(bernoulli(n00, n01) + bernoulli(n10, n11) - bernoulli(n00 + n10, n01 + n11));
  const statistic = kupiec.statistic + independence.statistic;
  const conditionalCoverage = { statistic, pValue: Math.exp(-statistic / 2) };
  const expected = observations * (1 - level);
  const warnings: ScenarioWarning[] = [];
  if (expected < 4.999) {
    const message = `Only ${expected.toFixed(1)} breaches are expected at the level ${level}, so the p-values are rough, and bad forecasts may pass.`;
    warnings.push({ code: "few-observations", message });
  }
  if (looksAhead(valueAtRisk) || looksAhead(forecasts))
    warnings.push({
      code: "looks-ahead",
      message: "The forecasts rest on later rows, which flatters them. Use rollingRisk.",
    });
  const backtest = { level, observations, breaches, expected, kupiec, independence, conditionalCoverage, warnings };
  return withText(backtest, () => backtestText(backtest), warnings);
}
