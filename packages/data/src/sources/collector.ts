import { formatTime } from "@quantvine/core/internal";
import { grown, type Adjustment, type Bars } from "../bars/bars.js";
import { sortRows } from "../tables/order-rows.js";
import { SourceError } from "./source-error.js";
import type { SourceBar } from "./source.js";

/** Gathers one symbol's bars from pages, into columns. Of two bars at one time, the later to arrive wins. */
export class Collector {
  count = 0;
  adjustment: Adjustment = "unknown";
  /** The time of the earliest bar that has not ended. */
  unfinishedFrom = Infinity;
  #times = new Float64Array(256);
  readonly #fields = new Map<string, Float64Array>([["close", new Float64Array(256).fill(NaN)]]);

  get bytes(): number {
    return 8 * this.count * (this.#fields.size + 1);
  }

  add(time: number, bar: SourceBar): void {
    const row = this.count;
    if (row === this.#times.length) {
      this.#times = grown(this.#times, 2 * row);
      for (const [name, values] of this.#fields) this.#fields.set(name, grown(values, 2 * row).fill(NaN, row));
    }
    for (const name in bar) {
      const value = bar[name];
      if (name === "time" || value === undefined) continue;
      if (value !== null && (typeof value !== "number" || Math.abs(value) === Infinity)) {
        throw new SourceError("bad-response", `the ${name} at ${formatTime(time)} is not a number. Try again later.`);
      }
      if (!this.#fields.has(name)) this.#fields.set(name, new Float64Array(this.#times.length).fill(NaN));
      this.#fields.get(name)![row] = value ?? NaN;
    }
    this.#times[this.count++] = time;
  }

  toBars(symbol: string): Bars {
    const columns = Array.from(this.#fields.values(), (values) => values.subarray(0, this.count));
    const sorted = sortRows(this.#times.subarray(0, this.count), columns, "last");
    const fields = new Map([...this.#fields.keys()].map((name, i) => [name, sorted.columns[i]!]));
    return { symbol, times: sorted.times, fields, adjustment: this.adjustment };
  }
}
