import { QuantvineError } from "@quantvine/core";
import type { Bicop } from "../bicop/bicop.js";
import { compositions, type Factor } from "../bicop/composition.js";
import type { PairKernel } from "../kernel/kernel.js";
import { rotate } from "../kernel/rotate.js";

export function factorOf(copula: Bicop): Factor {
  const own = compositions.get(copula.definition)?.factor(copula.parameters);
  return {
    kernel: own ? rotate(own.kernel, copula.rotation) : copula.arrays.kernel,
    isSingular: own?.isSingular ?? false,
    tails: () => copula.tailDependence,
  };
}

/** The continuous part's density would make a wrong likelihood, so a singular copula gives none. */
export function withoutDensity(kernel: PairKernel): PairKernel {
  return {
    logPdf() {
      const message =
        "This copula has no density or likelihood: a Fréchet bound puts some of its probability on a curve. " +
        "Use continuousPdf() for the density off that curve, or a strong Frank copula in place of the bound.";
      throw new QuantvineError("no-density", message);
    },
    cdf: (u, v) => kernel.cdf(u, v),
    h: (u, v) => kernel.h(u, v),
    hInverse: (u, w) => kernel.hInverse(u, w),
    transposed: () => withoutDensity(kernel.transposed()),
  };
}
