import { processWide } from "@quantvine/core/internal";
import type { CopulaFamily, TailDependence } from "../family/contract.js";
import type { PairKernel } from "../kernel/kernel.js";
import type { Bicop } from "./bicop.js";

/** A copula as a part of a composite. */
export interface Factor {
  /** Its `logPdf` is that of the continuous part alone. */
  readonly kernel: PairKernel;
  /** Whether some of its probability lies on curves. */
  readonly isSingular: boolean;
  tails(): TailDependence;
}

/** What is known of a family that is made of other copulas, or is a Fréchet bound. */
export interface Composition {
  readonly parents: readonly Bicop[];
  factor(parameters: readonly number[]): Factor;
  /** The family of (V, U). */
  transposed(): CopulaFamily;
}

export const compositions = /* @__PURE__ */ processWide(
  "copulaCompositions",
  () => new WeakMap<CopulaFamily, Composition>(),
);
