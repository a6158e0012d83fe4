import { chebyshevPolynomial } from "./chebyshev.js";

const TERMS = 14;
/** The width of the widest pieces, and how often one may be halved. */
const [WIDTH, HALVINGS] = [0.5, 5];
/** The error allowed, as a share of what the function rises over a piece. */
const TOLERANCE = 1e-11;
/** Where on [-1, 1] a polynomial is compared with the function. */
const PROBES = [-1, -0.45, 0, 0.62, 1];

/** A polynomial on [-1, 1] from the constant up; two halves, each made when first needed; or `null`, for neither. */
type Piece = Float64Array | [Piece?, Piece?] | null;

function horner(coefficients: Float64Array, x: number): number {
  let sum = 0;
  for (let k = TERMS - 1; k >= 0; k--) sum = sum * x + coefficients[k]!;
  return sum;
}

/**
 * A costly rising function of a variable with a scale of about 1, such as any quantile function of the normal score.
 * Each piece is made when first needed, and checked. Where none is close enough, as at a kink, the function itself answers.
 */
export class AdaptiveTable {
  readonly #pieces = new Map<number, Piece>();

  constructor(private readonly exact: (z: number) => number) {}

  #build(centre: number, half: number): Piece {
    const probes = PROBES.map((x) => this.exact(centre + half * x));
    const [low, middle, high] = [probes[0]!, probes[2]!, probes[4]!];
    const polynomial = Float64Array.from(chebyshevPolynomial((x) => this.exact(centre + half * x) - middle, TERMS));
    polynomial[0]! += middle;
    const allowed = TOLERANCE * (high - low) + 16 * Number.EPSILON * Math.abs(middle);
    if (PROBES.every((x, i) => Math.abs(horner(polynomial, x) - probes[i]!) <= allowed)) return polynomial;
    return 2 * half > WIDTH / 2 ** HALVINGS ? [] : null;
  }

  at(z: number): number {
    const key = Math.floor(z / WIDTH);
    let half = WIDTH / 2;
    let centre = key * WIDTH + half;
    let piece = this.#pieces.get(key);
    if (piece === undefined) this.#pieces.set(key, (piece = this.#build(centre, half)));
    while (Array.isArray(piece)) {
      const side = z < centre ? 0 : 1;
      half /= 2;
      centre += side === 0 ? -half : half;
      if (piece[side] === undefined) piece[side] = this.#build(centre, half);
      piece = piece[side];
    }
    return piece ? horner(piece, (z - centre) / half) : this.exact(z);
  }
}
