// Student's t for many points at one df, by polynomials that are fitted to the exact functions once for each df.
// Both work through the radius s = √(ν ln(1 + t²/ν)), on which the tail is nearly a normal one whatever ν is.
import { chebyshevPolynomial, hornerFormula } from "@quantvine/math/internal";
import { formula } from "@quantvine/math/simd";
import { studentTCdf, studentTLogCdf, studentTQuantile } from "@quantvine/math/special";
import { FLOOR, type Tails, type Uniforms } from "../kernel/uniforms.js";

/** Remembers the last few results. A vine asks for the same df again and again, and a search never does. */
function remembered(make: (df: number) => number[]): (df: number) => number[] {
  const known = new Map<number, number[]>();
  return (df) => {
    if (known.size > 2000) known.clear();
    if (!known.has(df)) known.set(df, make(df));
    return known.get(df)!;
  };
}

/** A tail probability p as the polynomials' variable, which runs from -1 at `smallest` to 1 at ½. */
export class TailScale {
  /** The variable is `(1 / depth - centre) / half`, where depth is `3 + √(-ln p)`. */
  readonly centre: number;
  readonly half: number;

  constructor(smallest: number) {
    const [low, high] = [smallest, 0.5].map((p) => 1 / (3 + Math.sqrt(-Math.log(p)))) as [number, number];
    this.centre = (high + low) / 2;
    this.half = (high - low) / 2;
  }

  /** The polynomial for the radius over the depth. */
  radius(df: number, terms: number): number[] {
    return chebyshevPolynomial((x) => {
      const depth = 1 / (this.centre + this.half * x);
      const t = studentTQuantile(Math.exp(-(depth - 3) * (depth - 3)), df);
      return Math.sqrt(df * Math.log1p((t * t) / df)) / depth;
    }, terms);
  }
}

/** The depth of {@link TailScale}, negated below the median, and the polynomials' variable. */
export const TAIL_SCALE = `
  depth = 3 + sqrt(-min(logP, logQ))
  signedDepth = ifPositive(logP - logQ, depth, -depth)
  position = (1 / depth - centre) / half`;

const QUANTILE_TERMS = 36;
const wholeScale = /* @__PURE__ */ new TailScale(FLOOR);
const quantileTerms = /* @__PURE__ */ hornerFormula("c", QUANTILE_TERMS, "position");
const quantile = /* @__PURE__ */ formula({
  inputs: ["logP", "logQ"],
  parameters: ["df", "centre", "half", ...quantileTerms.names],
  definitions: `${TAIL_SCALE}
    s = depth * (${quantileTerms.text})
    t = sqrt(df * expm1(s * s / df))`,
  results: ["ifPositive(logP - logQ, t, ifPositive(logQ - logP, -t, 0))"],
});
const quantileParameters = /* @__PURE__ */ remembered((df) => [
  df,
  wholeScale.centre,
  wholeScale.half,
  ...wholeScale.radius(df, QUANTILE_TERMS),
]);

/** The quantiles of Student's t, for df from 2 to 1,000. The error is below `5e-12 × max(1, |t|)`. */
export function studentQuantiles(u: Uniforms, df: number): Float64Array {
  return quantile.map({ logP: u.log, logQ: u.flipped.log }, quantileParameters(df))[0]!;
}

const CDF_TERMS = 40;
// The cdf's polynomial covers radii up to 7, or tails down to about 1e-11, with 24 / (s + 5) - 3.4 scaled to [-1, 1].
const SMALLEST_TAIL = 2e-11;
const cdfTerms = /* @__PURE__ */ hornerFormula("c", CDF_TERMS, "position");
const cdf = /* @__PURE__ */ formula({
  inputs: ["t"],
  parameters: ["df", ...cdfTerms.names],
  definitions: `
    square = df * log1p(t * t / df)
    inverse = 1 / (5 + min(sqrt(square), 7))
    position = (24 * inverse - 3.4) / 1.4
    tail = exp(-0.5 * square) * inverse * (${cdfTerms.text})`,
  results: ["ifPositive(t, 1 - tail, tail)", "ifPositive(t, tail, 1 - tail)"],
});
const cdfParameters = /* @__PURE__ */ remembered((df) => [
  df,
  ...chebyshevPolynomial((x) => {
    const s = 24 / (3.4 + 1.4 * x) - 5;
    return (s + 5) * Math.exp(studentTLogCdf(-Math.sqrt(df * Math.expm1((s * s) / df)), df) + (s * s) / 2);
  }, CDF_TERMS),
]);

/** Both tails of Student's t, for df from 2 to 1,000, each to a relative error below 1e-12. */
export function studentTails(t: Float64Array, df: number): Tails {
  const [p, q] = cdf.map({ t }, cdfParameters(df)) as [Float64Array, Float64Array];
  for (let i = 0; i < t.length; i++) {
    if (p[i]! < SMALLEST_TAIL) q[i] = 1 - (p[i] = studentTCdf(t[i]!, df));
    else if (q[i]! < SMALLEST_TAIL) p[i] = 1 - (q[i] = studentTCdf(-t[i]!, df));
  }
  return { p, q };
}
