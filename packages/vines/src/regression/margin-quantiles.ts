import type { Uniforms } from "@quantvine/copulas/internal";
import { AdaptiveTable } from "@quantvine/math/internal";
import { normalCdf } from "@quantvine/math/special";
import { valuesAt, type Margin } from "../mixed/margins.js";

/** A margin's quantile function, tabled by the normal score. A mean takes a hundred quantiles or more for each row. */
export class MarginQuantiles {
  readonly #table: AdaptiveTable;

  constructor(readonly margin: Margin) {
    this.#table = new AdaptiveTable((z) =>
      z <= 0 ? margin.quantile(normalCdf(z)) : margin.upperQuantile(normalCdf(-z)),
    );
  }

  quantiles(levels: Uniforms): Float64Array {
    return this.margin.discrete ? valuesAt(this.margin, levels) : levels.normal.map((z) => this.#table.at(z));
  }
}
