import { compositions } from "../bicop/composition.js";
import type { CopulaFamily } from "../family/contract.js";
import { defineArrayFamily } from "../family/engine.js";
import type { PairKernel } from "../kernel/kernel.js";
import { gap, type Uniforms } from "../kernel/uniforms.js";
import { withoutDensity } from "./factor.js";

/** The copula in which V is U, or 1 - U. */
function bound(name: string, sign: 1 | -1): CopulaFamily {
  const image = (u: Uniforms): Uniforms => (sign > 0 ? u : u.flipped);
  const kernel: PairKernel = {
    logPdf: (u) => new Float64Array(u.length).fill(-Infinity),
    cdf: (u, v) => u.p.map((p, i) => (sign > 0 ? Math.min(p, v.p[i]!) : Math.max(gap(v, u.flipped, i), 0))),
    h(u, v) {
      const p = u.p.map((_, i) => Number(gap(v, image(u), i) >= 0));
      return { p, q: p.map((value) => 1 - value) };
    },
    hInverse: (u) => ({ p: image(u).p.slice(), q: image(u).q.slice() }),
    transposed: () => kernel,
  };
  const [along, across] = sign > 0 ? [1, 0] : [0, 1];
  const tails = { lower: along, upper: along, upperLeft: across, lowerRight: across };
  const family: CopulaFamily = defineArrayFamily(
    { name, parameters: {}, tails: "both", rotates: false, tau: () => sign, tailDependence: () => tails },
    { kernel: () => withoutDensity(kernel) },
  );
  const factor = { kernel, isSingular: true, tails: () => tails };
  compositions.set(family, { parents: [], factor: () => factor, transposed: () => family });
  return family;
}

export const BOUNDS = {
  frechetLower: /* @__PURE__ */ bound("frechetLower", -1),
  frechetUpper: /* @__PURE__ */ bound("frechetUpper", 1),
};
