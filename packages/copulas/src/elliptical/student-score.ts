import { hornerFormula } from "@quantvine/math/internal";
import { formula } from "@quantvine/math/simd";
import { digamma, logGamma } from "@quantvine/math/special";
import type { Score } from "../family/engine.js";
import { scoreFormulas } from "../family/score-formulas.js";
import type { Uniforms } from "../kernel/uniforms.js";
import { TAIL_SCALE, TailScale } from "./student-arrays.js";

/** The log-density of the Student copula at the origin, for ρ = 0. */
export const studentConstant = (nu: number): number =>
  Math.log(nu / 2) + 2 * (logGamma(nu / 2) - logGamma((nu + 1) / 2));

const scaled = /* @__PURE__ */ formula({
  inputs: ["logP", "logQ"],
  parameters: ["centre", "half"],
  definitions: TAIL_SCALE,
  results: ["signedDepth", "position"],
});

// A search needs fewer digits than the final likelihood, and its gradient fewer still.
const TERMS = 16;
const SLOPE_TERMS = 10;
const radius = (x: string): string =>
  `${hornerFormula("c", TERMS, x).text} + (nu - nu0) * (${hornerFormula("d", SLOPE_TERMS, x).text})`;

// nu0 always equals nu. It lets the derivative by nu see how the quantiles and the constant move.
const formulas = /* @__PURE__ */ scoreFormulas(
  {
    inputs: ["depthU", "positionU", "depthV", "positionV", "weight"],
    parameters: [
      "rho",
      "nu",
      "nu0",
      "constant",
      "constantSlope",
      ...hornerFormula("c", TERMS, "").names,
      ...hornerFormula("d", SLOPE_TERMS, "").names,
    ],
    definitions: `
      r = depthU * (${radius("positionU")})
      s = depthV * (${radius("positionV")})
      # The quantile over √ν.
      scaledT(z) = z * sqrt(expm1((z * z + 1e-12) / nu) / (z * z + 1e-12))
      x = scaledT(r)
      z = scaledT(s) - rho * x
      logPdf = (nu + 1) / (2 * nu) * (r * r + s * s) - (nu / 2 + 1) * log(1 + x * x + z * z / (1 - rho * rho))
        + (constant + (nu - nu0) * constantSlope - 0.5 * log(1 - rho * rho))`,
  },
  "logPdf",
  ["rho", "nu"],
);

function smallestTail({ p, q }: Uniforms): number {
  let smallest = 0.1;
  for (let i = 0; i < p.length; i++) smallest = Math.min(smallest, p[i]!, q[i]!);
  return smallest;
}

/** The Student copula's likelihood, with the quantile polynomials of each ν fitted over the data's own range. */
export function studentScore(u: Uniforms, v: Uniforms, weights: Float64Array | undefined): Score {
  const scale = new TailScale(Math.min(smallestTail(u), smallestTail(v)));
  const place = (w: Uniforms): Float64Array[] =>
    scaled.map({ logP: w.log, logQ: w.flipped.log }, [scale.centre, scale.half]);
  const [depthU, positionU] = place(u) as [Float64Array, Float64Array];
  const [depthV, positionV] = place(v) as [Float64Array, Float64Array];
  const inputs = { depthU, positionU, depthV, positionV, weight: weights ?? u.p };
  return (parameters, withInformation) => {
    const [rho, nu] = parameters as [number, number];
    const step = 1e-4 * nu;
    const below = scale.radius(nu - step, SLOPE_TERMS);
    const slopes = scale.radius(nu + step, SLOPE_TERMS).map((above, k) => (above - below[k]!) / (2 * step));
    const constantSlope = 1 / nu + digamma(nu / 2) - digamma((nu + 1) / 2);
    const values = [rho, nu, nu, studentConstant(nu), constantSlope, ...scale.radius(nu, TERMS), ...slopes];
    return formulas(weights !== undefined, withInformation).sum(inputs, values);
  };
}
