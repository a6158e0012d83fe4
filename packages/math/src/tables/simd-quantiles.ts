import { lazyModule } from "@quantvine/core/internal";
import binary from "../../generated/quantiles.js";

type Exports = Record<"pieces" | "pieceCapacity" | "values" | "valueCapacity", WebAssembly.Global> & {
  memory: WebAssembly.Memory;
  locate(count: number): void;
  interpolate(start: number, count: number): number;
};

/** Copying a table into the kernel pays for this many values. */
const WORTH_A_COPY = 1024;

/** The kernel of `assembly/quantiles.ts`. Its memory holds the pieces of one table at a time, so tables take turns. */
export class QuantileKernel {
  readonly #module: Exports;
  readonly #pieces: Float64Array;
  readonly #values: Float64Array;
  /** The table whose pieces are in the kernel's memory. */
  #held: Float64Array | undefined;
  /** The table that asked last, whether or not it was let in. */
  #lastAsked: Float64Array | undefined;

  constructor(module: Exports) {
    const view = (start: WebAssembly.Global, length: WebAssembly.Global): Float64Array =>
      new Float64Array(module.memory.buffer, start.value as number, length.value as number);
    this.#module = module;
    this.#pieces = view(module.pieces, module.pieceCapacity);
    this.#values = view(module.values, module.valueCapacity);
  }

  /** Whether the kernel holds this table now. It takes one in for many values, or when it asks twice in a row. */
  admit(table: Float64Array, count: number): boolean {
    if (this.#held !== table && (count >= WORTH_A_COPY || this.#lastAsked === table)) {
      this.#pieces.set(table);
      this.#held = table;
    }
    this.#lastAsked = table;
    return this.#held === table;
  }

  /** Keeps the kernel's copy of a table up to date with a piece that was added to it. */
  addPiece(table: Float64Array, piece: readonly number[], at: number): void {
    if (this.#held === table) this.#pieces.set(piece, at);
  }

  /** Replaces probabilities by the held table's quantiles. `otherwise` replaces each for which it has no piece. */
  apply(values: Float64Array, otherwise: (one: Float64Array) => void): void {
    const work = this.#values;
    const { locate, interpolate } = this.#module;
    for (let from = 0; from < values.length; from += work.length) {
      const count = Math.min(work.length, values.length - from);
      work.set(values.subarray(from, from + count));
      locate(count);
      for (let i = interpolate(0, count); i < count; i = interpolate(i + 1, count)) otherwise(work.subarray(i, i + 1));
      values.set(work.subarray(0, count), from);
    }
  }
}

/** Null where WebAssembly SIMD is missing. */
export const quantileKernel: () => QuantileKernel | null = /* @__PURE__ */ lazyModule(
  binary,
  (module: Exports) => new QuantileKernel(module),
);
