// A probability is placed by its distance from the nearest anchor: 0, ½ or 1. Each octave of that distance is cut into
// eight pieces, so they shrink towards the tails and towards the centre, where a quantile may not be smooth. A piece
// has two cells in the table: the even one for the tail, and the odd one for the centre.
//
// A cell holds the piece's middle, the inverse of its half-width, and a polynomial's terms in the order 0, 4, 1, 5, 2,
// 6, 3, 7, so that SIMD can work on its two halves side by side. A middle of 0 says that it has not been made yet.
import { inverse } from "../linear/solve.js";
import { quantileKernel } from "./simd-quantiles.js";

const TERMS = 8;
const TERM_ORDER = [0, 4, 1, 5, 2, 6, 3, 7];
const CELL_SIZE = 2 + TERMS;
/** The pieces cover distances from 2⁻⁶⁵ to ½. */
const OCTAVES = 64;
const CELLS = 2 * 8 * OCTAVES;

/** What {@link leadingBits} gives for 2⁻⁶⁵, as a double's exponent has a bias of 1023. */
const FIRST_PIECE = 8 * (1023 - 1 - OCTAVES);
const DOUBLE = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/** A positive double's exponent and first three bits: 8 × its octave + the eighth of that in which it lies. */
function leadingBits(x: number): number {
  DOUBLE.setFloat64(0, x, true);
  return DOUBLE.getInt32(4, true) >> 17;
}

/** The nearest anchor, in halves. Truncation stands in for comparisons, whose branches would be mispredicted. */
const anchorOf = (u: number): number => (((4 * u) | 0) + 1) >> 1;
const distanceOf = (u: number): number => Math.abs(u - 0.5 * anchorOf(u));
/** Negative for a probability that is nearer to its anchor than any piece. */
const cellOf = (u: number): number => 2 * (leadingBits(distanceOf(u)) - FIRST_PIECE) + (anchorOf(u) & 1);

/** The kernel's plain twin. Replaces values from `start` on, up to the first without a piece, and returns its position. */
function interpolate(c: Float64Array, values: Float64Array, start: number): number {
  for (let i = start; i < values.length; i++) {
    const u = values[i]!;
    const at = cellOf(u) * CELL_SIZE;
    if (at < 0 || c[at] === 0) return i;
    const x = (distanceOf(u) - c[at]!) * c[at + 1]!;
    const x2 = x * x;
    const low = c[at + 2]! + x * c[at + 4]! + x2 * (c[at + 6]! + x * c[at + 8]!);
    const high = c[at + 3]! + x * c[at + 5]! + x2 * (c[at + 7]! + x * c[at + 9]!);
    // The table is of the lower half. The upper half is its mirror image.
    values[i] = (low + x2 * x2 * high) * (1 - 2 * ((2 * u) | 0));
  }
  return values.length;
}

const NODES = /* @__PURE__ */ Array.from({ length: TERMS }, (_, i) => Math.cos((Math.PI * (i + 0.5)) / TERMS));
let termsFromValues: Float64Array[] | undefined;

/** The polynomial of `chebyshevPolynomial`, but for rounding, on which the last bits of seeded simulations depend. */
function polynomialThrough(f: (x: number) => number): number[] {
  termsFromValues ??= inverse(NODES.map((x) => NODES.map((_, k) => x ** k)));
  const values = NODES.map(f);
  const base = values[0]!;
  const terms = termsFromValues.map((row) => row.reduce((sum, weight, i) => sum + weight * (values[i]! - base), 0));
  terms[0]! += base;
  return terms;
}

/**
 * The quantiles of a distribution that is symmetric about 0, for millions of draws. Each piece is made from exact values
 * when it is first needed and depends on no other, so no result depends on what was asked before.
 */
export class SymmetricQuantiles {
  readonly #table = new Float64Array(CELLS * CELL_SIZE);

  /** @param exact The quantile function, which is asked only for probabilities up to ½. */
  constructor(private readonly exact: (p: number) => number) {}

  /** Replaces probabilities, strictly between 0 and 1, by quantiles. */
  apply(values: Float64Array): void {
    const kernel = quantileKernel();
    if (kernel?.admit(this.#table, values.length)) kernel.apply(values, this.#applyPlainly);
    else this.#applyPlainly(values);
  }

  readonly #applyPlainly = (values: Float64Array): void => {
    for (let i = interpolate(this.#table, values, 0); i < values.length; i = interpolate(this.#table, values, i)) {
      const u = values[i]!;
      if (cellOf(u) >= 0) this.#build(cellOf(u));
      else values[i++] = u > 0.5 ? -this.exact(1 - u) : this.exact(u);
    }
  };

  #build(cell: number): void {
    const [octave, eighth, isCentral] = [cell >> 4, (cell >> 1) & 7, (cell & 1) === 1];
    const lowest = 2 ** (octave - OCTAVES - 1);
    const half = lowest / 16;
    const middle = lowest + half * (2 * eighth + 1);
    const terms = polynomialThrough((x) => this.exact(isCentral ? 0.5 - (middle + half * x) : middle + half * x));
    const piece = [middle, 1 / half, ...TERM_ORDER.map((k) => terms[k]!)];
    this.#table.set(piece, cell * CELL_SIZE);
    quantileKernel()?.addPiece(this.#table, piece, cell * CELL_SIZE);
  }
}
