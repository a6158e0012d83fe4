import { InputError, type NumbersLike, type Series } from "@quantvine/core";
import { checkOptions, mapSeries, sameBytes, shareResults } from "@quantvine/core/internal";
import { ESTIMATION_OPTIONS, type EstimationOptions } from "./fit/estimate.js";
import { readData } from "./fit/sample.js";
import { startRolling, WINDOW_OPTIONS, type RollingGarchOptions } from "./rolling.js";

/** Options of {@link rollingVolatility}: those of {@link rollingGarch} that bear on one step, without regressors. */
export interface RollingVolatilityOptions
  extends
    Omit<EstimationOptions, "x">,
    Pick<RollingGarchOptions, "window" | "expanding" | "refitEvery" | "warmStart"> {}

const place = "rollingVolatility";
const OPTIONS = [...WINDOW_OPTIONS, ...ESTIMATION_OPTIONS.filter((name) => name !== "x")];

function forecastColumn(returns: Float64Array, options: RollingVolatilityOptions): Float64Array {
  const infinite = returns.findIndex((value) => Math.abs(value) === Infinity);
  if (infinite !== -1) {
    const problem = { code: "out-of-range", place, argument: `returns[${infinite}]`, value: returns[infinite] };
    throw new InputError({ ...problem, expected: "finite", remedy: "Mark a missing price with NaN, not with 0." });
  }
  const present = returns.filter((value) => !Number.isNaN(value));
  const { ends, refit, finish } = startRolling(readData(present, undefined, place), options, place);
  if (ends.length === 0) return new Float64Array(returns.length).fill(NaN);
  const variances = finish(ends.map(refit)).variance.column(0);
  let next = 0;
  return returns.map((value) => (Number.isNaN(value) ? NaN : Math.sqrt(variances[next++]!)));
}

/** The options as text, or undefined if one holds code, such as a process given as an object. */
function keyOf(options: RollingVolatilityOptions): string | undefined {
  let isData = true;
  const text = JSON.stringify({ ...options, onWarning: undefined }, (_, value: unknown) => {
    const isInstance =
      typeof value === "object" && value !== null && ![Object, Array].includes(value.constructor as never);
    if (typeof value === "function" || isInstance) isData = false;
    return typeof value === "number" || typeof value === "bigint" ? `${typeof value} ${value}` : value;
  });
  return isData ? text : undefined;
}

/** A fit costs far more than a look at the returns, so a sweep finds them by their values, however they were made. */
function sharedForecast(returns: Float64Array, options: RollingVolatilityOptions, key: string): Float64Array {
  const digest = returns.reduce((sum, value, row) => sum + (value || 0) * (row + 1), returns.length);
  const [fitted, forecast] = shareResults(`${place} ${key} ${digest}`, [], () => [
    returns.slice(),
    forecastColumn(returns, options),
  ]);
  return sameBytes(fitted!, returns) ? forecast! : forecastColumn(returns, options);
}

/**
 * The standard deviation of the next return, as forecast at each row's close by a model refitted on a moving window:
 * the root of {@link rollingGarch}'s `variance`, in the units of the returns. Row `t` never depends on a later row.
 *
 * It is synchronous, so a strategy can call it, and a sweep fits it once for all the combinations with the same options.
 * Missing rows are stepped over and are NaN, as are the rows before the first window is full.
 * @example const weights = divide(0.01, rollingVolatility(pctChange(close), { window: 1000, refitEvery: 21 }));
 */
export function rollingVolatility<T extends Series>(returns: T, options: RollingVolatilityOptions): NumbersLike<T> {
  checkOptions(options, OPTIONS, place);
  const key = keyOf(options);
  return mapSeries(returns, { place, argument: "returns" }, (values) =>
    key === undefined ? forecastColumn(values, options) : sharedForecast(values, options, key),
  );
}
