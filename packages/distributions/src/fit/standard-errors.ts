import type { ByParameter } from "@quantvine/core/internal";
import type { Matrix } from "@quantvine/math";
import { errorsOf } from "@quantvine/math/internal";
import type { DistributionFamily, ParameterValues, Sample } from "../family.js";
import { logLikelihood } from "./likelihood.js";
import { robustSpread } from "./sample.js";

/** The longer step of the differences, as a share of a standard error, and how many times shorter the other is. */
const [STEP, RATIO] = [0.2, 4];
/** How far the curvatures from the two steps may differ, where the likelihood is smooth. */
const SMOOTH = 0.02;

/** A fit's likelihood around its peak. A move has one number for each of the parameters that vary. */
class Peak {
  constructor(
    private readonly family: DistributionFamily,
    private readonly parameters: ParameterValues,
    private readonly sample: Sample,
    private readonly names: readonly string[],
  ) {}

  #moved(move: readonly number[]): ParameterValues {
    const changed = this.names.map((name, i) => [name, (this.parameters[name] as number) + move[i]!] as const);
    return { ...this.parameters, ...Object.fromEntries(changed) };
  }

  /** For each parameter, a distance that it can move either way, of the size on which the density changes. */
  reaches(): number[] {
    return this.names.map((name) => {
      const value = this.parameters[name] as number;
      const { min, max, above, below, type } = this.family.parameters[name]!;
      const room = Math.min(value - (min ?? above ?? -Infinity), (max ?? below ?? Infinity) - value);
      return Math.min(room, type === "location" ? robustSpread(this.sample) : Math.max(Math.abs(value), 1));
    });
  }

  /** The steps as the parameters can take them, after rounding. */
  #exactly(steps: readonly number[]): number[] {
    const moved = this.#moved(steps);
    return this.names.map((name) => (moved[name] as number) - (this.parameters[name] as number));
  }

  /** Whether the moves keep to valid parameters and the same support, as the theory of these errors needs. */
  isRegular(steps: readonly number[]): boolean {
    const { support } = this.family.create(this.parameters);
    return [1, -1].every((sign) =>
      steps.every((_, i) => {
        const moved = this.#moved(steps.map((step, k) => (k === i ? sign * step : 0)));
        if (this.family.check?.(moved) !== undefined) return false;
        return this.family.create(moved).support.every((end, side) => end === support[side]);
      }),
    );
  }

  /** The information as the sum of the products of each value's slopes, which a kink does not upset. */
  scoreProducts(wanted: readonly number[]): Matrix {
    const { values, weights } = this.sample;
    const steps = this.#exactly(wanted);
    const slopes = steps.map((step, i) => {
      const [ahead, behind] = [step, -step].map((shift) =>
        this.family.create(this.#moved(steps.map((_, k) => (k === i ? shift : 0)))),
      );
      return values.map((x) => (ahead!.logPdf(x) - behind!.logPdf(x)) / (2 * step));
    });
    return slopes.map((a) =>
      Float64Array.from(slopes, (b) => weights.reduce((sum, weight, row) => sum + weight * a[row]! * b[row]!, 0)),
    );
  }

  /** The information as minus the Hessian, by central differences. */
  curvature(wanted: readonly number[]): Matrix {
    const steps = this.#exactly(wanted);
    const logLikAt = (move: readonly number[]): number => logLikelihood(this.family, this.#moved(move), this.sample);
    const top = logLikelihood(this.family, this.parameters, this.sample);
    /** What is lost by a step ahead and a step back, in some parameters at once. */
    const drop = (...along: number[]): number => {
      const move = steps.map((step, k) => (along.includes(k) ? step : 0));
      return 2 * top - logLikAt(move) - logLikAt(move.map((step) => -step));
    };
    const alone = steps.map((_, i) => drop(i));
    const matrix = steps.map((step, i) => new Float64Array(steps.length).with(i, alone[i]! / (step * step)));
    for (let i = 0; i < steps.length; i++)
      for (let j = 0; j < i; j++)
        matrix[i]![j] = matrix[j]![i] = (drop(i, j) - alone[i]! - alone[j]!) / (2 * steps[i]! * steps[j]!);
    return matrix;
  }
}

function information(peak: Peak, reaches: readonly number[]): Matrix {
  const rough = peak.scoreProducts(reaches.map((reach) => 1e-5 * reach));
  const long = reaches.map((reach, i) => STEP * Math.min(0.1 * reach, 1 / Math.sqrt(rough[i]![i]!)));
  const [coarse, fine] = [peak.curvature(long), peak.curvature(long.map((step) => step / RATIO))];
  const isSmooth = fine.every((row, i) => Math.abs(coarse[i]![i]! / row[i]! - 1) < SMOOTH);
  if (!isSmooth) return peak.scoreProducts(long);
  // Richardson's extrapolation takes out the error in the square of the step.
  return fine.map((row, i) => row.map((value, j) => value + (value - coarse[i]![j]!) / (RATIO * RATIO - 1)));
}

/**
 * The errors of maximum likelihood estimates, for those that have any. An estimate on a limit counts as fixed. There are
 * none at all if a whole number, an end of the support or the data itself is among the estimates: the others depend on
 * it, and would look far surer than they are.
 * @param estimated The names of the parameters that were not fixed.
 */
export function standardErrorsOf(
  family: DistributionFamily,
  parameters: ParameterValues,
  sample: Sample,
  estimated: readonly string[],
): ByParameter {
  const definitions = estimated.map((name) => ({ name, ...family.parameters[name]! }));
  if (definitions.some(({ type }) => type === "integer" || type === "array")) return {};
  const names = definitions
    .filter(({ name, min, max, search = [] }) => ![min, max, ...search].includes(parameters[name] as number))
    .map(({ name }) => name);
  const peak = new Peak(family, parameters, sample, names);
  const reaches = peak.reaches();
  if (names.length === 0 || !peak.isRegular(reaches.map((reach) => 0.1 * STEP * reach))) return {};
  const errors = errorsOf(information(peak, reaches));
  return Object.fromEntries(
    names.map((name, i) => [name, errors[i]! * Math.sqrt(sample.count / sample.effectiveCount)]),
  );
}
