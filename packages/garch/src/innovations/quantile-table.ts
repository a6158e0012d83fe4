import { inverse } from "@quantvine/math";
import { repeat, signOf } from "../arrays.js";
import { simd, type Simd } from "../simd.js";

const TERMS = 8;
/** Each octave of probability has 2³ pieces, told by the exponent and the top three bits of a double. */
const PIECE_SHIFT = 17;
const OCTAVES = 64;
const PIECES = 8 * OCTAVES;
/** The number of the first piece, which starts at 2⁻⁶⁵. The last ends at ½. */
const FIRST = (1023 - 1 - OCTAVES) * 8;
/** A piece is its middle, the inverse of its half-width, and its polynomial, with the terms k and k + 4 side by side. */
const SIZE = TERMS + 2;

const CHUNK = 256;
const DISTANCES = new Float64Array(CHUNK);
const WORDS = new Int32Array(DISTANCES.buffer);
const CELLS = new Int32Array(CHUNK);
const HIGH = new Int32Array(Float64Array.of(1).buffer)[1] === 0 ? 0 : 1;

const NODES = repeat(TERMS, (i) => Math.cos((Math.PI * (i + 0.5)) / TERMS));
let fromValues: Float64Array[] | undefined;

/** The SIMD kernel holds one table. Copying another in pays for this many values, or when it is used twice in a row. */
const LEAST_SIMD = 1024;
let tables = 0;
let resident = 0;
let latest = 0;

/** Each probability's distance from the nearest of 0, ½ and 1, and its cell: negative if that is beyond every piece. */
function locate(values: Float64Array, from: number, count: number): void {
  const distances = DISTANCES;
  const words = WORDS;
  const cells = CELLS;
  for (let i = 0; i < count; i++) {
    const u = values[from + i]!;
    // Truncation stands in for comparisons, whose branches would be mispredicted.
    const anchor = (((4 * u) | 0) + 1) >> 1;
    distances[i] = Math.abs(u - 0.5 * anchor);
    cells[i] = anchor & 1;
  }
  for (let i = 0, high = HIGH; i < count; i++) cells[i]! += 2 * ((words[2 * i + high]! >> PIECE_SHIFT) - FIRST);
}

/** Evaluates located probabilities from `start` on, up to the first whose piece is missing. Returns its position. */
function interpolate(c: Float64Array, values: Float64Array, from: number, start: number, count: number): number {
  const distances = DISTANCES;
  const cells = CELLS;
  for (let i = start; i < count; i++) {
    const at = cells[i]! * SIZE;
    if (at < 0 || c[at] === 0) return i;
    const x = (distances[i]! - c[at]!) * c[at + 1]!;
    const x2 = x * x;
    const low = c[at + 2]! + x * c[at + 4]! + x2 * (c[at + 6]! + x * c[at + 8]!);
    const high = c[at + 3]! + x * c[at + 5]! + x2 * (c[at + 7]! + x * c[at + 9]!);
    values[from + i] = (low + x2 * x2 * high) * signOf(0.5 - values[from + i]!);
  }
  return count;
}

/**
 * The quantiles of a symmetric distribution, by polynomials through exact values. The pieces shrink towards the tail
 * and towards the centre, where a quantile may not be smooth. Each is made when first needed, and depends on no other.
 */
export class QuantileTable {
  readonly #pieces = new Float64Array(2 * PIECES * SIZE);
  readonly #id = ++tables;

  constructor(private readonly exact: (p: number) => number) {}

  /** Replaces probabilities, strictly between 0 and 1, by quantiles. */
  apply(values: Float64Array): void {
    const kernels = resident === this.#id || latest === this.#id || values.length >= LEAST_SIMD ? simd() : null;
    latest = this.#id;
    if (kernels) this.#applyInSimd(values, kernels);
    else this.#applyPlainly(values);
  }

  #applyInSimd(values: Float64Array, kernels: Simd): void {
    const work = kernels.values;
    if (resident !== this.#id) kernels.pieces.set(this.#pieces);
    resident = this.#id;
    for (let from = 0; from < values.length; from += work.length) {
      const count = Math.min(work.length, values.length - from);
      work.set(values.subarray(from, from + count));
      kernels.locate(count);
      for (let i = 0; (i = kernels.interpolate(i, count)) < count; i++) this.#applyPlainly(work.subarray(i, i + 1));
      values.set(work.subarray(0, count), from);
    }
  }

  #applyPlainly(values: Float64Array): void {
    for (let from = 0; from < values.length; from += CHUNK) {
      const count = Math.min(CHUNK, values.length - from);
      locate(values, from, count);
      for (let i = 0; (i = interpolate(this.#pieces, values, from, i, count)) < count;) {
        const u = values[from + i]!;
        if (CELLS[i]! >= 0) this.#build(CELLS[i]!);
        else values[from + i++] = u > 0.5 ? -this.exact(1 - u) : this.exact(u);
      }
    }
  }

  #build(cell: number): void {
    const piece = cell >> 1;
    const isCentral = cell & 1;
    fromValues ??= inverse(NODES.map((x) => repeat(TERMS, (k) => x ** k)));
    const half = 2 ** ((piece >> 3) - OCTAVES - 1) / 16;
    const middle = half * (17 + 2 * (piece & 7));
    const exact = NODES.map((x) => this.exact(isCentral ? 0.5 - (middle + half * x) : middle + half * x));
    const base = exact[0]!;
    const terms = fromValues.map((row) => row.reduce((sum, weight, i) => sum + weight * (exact[i]! - base), 0));
    terms[0]! += base;
    const numbers = [middle, 1 / half, ...repeat(TERMS, (i) => terms[(i >> 1) + 4 * (i & 1)]!)];
    this.#pieces.set(numbers, cell * SIZE);
    if (resident === this.#id) simd()?.pieces.set(numbers, cell * SIZE);
  }
}
