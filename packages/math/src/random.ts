import { checkInteger, checkOptions } from "@quantvine/core/internal";
import { simdUniforms } from "./simd-uniforms.js";

/** A seeded source of random numbers. Make one with {@link createRandom}. */
export interface Random {
  /** Uniform on the open interval (0, 1), with 52 random bits. */
  uniform(): number;
  /** Standard normal. */
  normal(): number;
  /** A whole number from 0 to `count - 1`, each equally likely. `count` is at most 2³². */
  integer(count: number): number;
}

/** Murmur3's finaliser: a bijection on 32 bits in which every input bit affects every output bit. */
function mix(x: number): number {
  x = Math.imul(x ^ (x >>> 16), 0x85ebca6b);
  x = Math.imul(x ^ (x >>> 13), 0xc2b2ae35);
  return x ^ (x >>> 16);
}

const rotate = (x: number, bits: number): number => (x << bits) | (x >>> (32 - bits));

/** Keeps the state in registers. As a method, it would be compiled again whenever the last generator was collected. */
function fillFrom(s: Int32Array, out: Float64Array, from: number): void {
  let a = s[0]!;
  let b = s[1]!;
  let c = s[2]!;
  let d = s[3]!;
  for (let i = from; i < out.length; i++) {
    let whole = 0;
    for (let half = 0; half < 2; half++) {
      const product = Math.imul(b, 5);
      whole = whole * 2 ** 26 + (Math.imul((product << 7) | (product >>> 25), 9) >>> 6);
      const shifted = b << 9;
      c ^= a;
      d ^= b;
      b ^= c;
      a ^= d;
      c ^= shifted;
      d = (d << 11) | (d >>> 21);
    }
    out[i] = (whole + 0.5) / 2 ** 52;
  }
  s[0] = a;
  s[1] = b;
  s[2] = c;
  s[3] = d;
}

/** Fewer uniforms than this are not a whole block of the SIMD kernel. */
const LEAST_SIMD = 512;

/** Blackman and Vigna's xoshiro128**, with a period of 2¹²⁸ - 1. */
export class Xoshiro implements Random {
  #spare = NaN;

  constructor(readonly state: Int32Array) {}

  /** The next 32 bits, unsigned. */
  next(): number {
    const s = this.state;
    const b = s[1]!;
    const c = s[2]! ^ s[0]!;
    const d = s[3]! ^ b;
    s[0]! ^= d;
    s[1] = b ^ c;
    s[2] = c ^ (b << 9);
    s[3] = rotate(d, 11);
    return Math.imul(rotate(Math.imul(b, 5), 7), 9) >>> 0;
  }

  uniform(): number {
    return ((this.next() >>> 6) * 2 ** 26 + (this.next() >>> 6) + 0.5) / 2 ** 52;
  }

  /** Fills an array with what calls of `uniform` would give. */
  fill(out: Float64Array): void {
    fillFrom(this.state, out, out.length < LEAST_SIMD ? 0 : simdUniforms(this.state, out));
  }

  /** Marsaglia's polar method, which makes two at a time. */
  normal(): number {
    const spare = this.#spare;
    this.#spare = NaN;
    if (!Number.isNaN(spare)) return spare;
    for (;;) {
      const x = 2 * this.uniform() - 1;
      const y = 2 * this.uniform() - 1;
      const square = x * x + y * y;
      if (square >= 1) continue;
      const scale = Math.sqrt((-2 * Math.log(square)) / square);
      this.#spare = y * scale;
      return x * scale;
    }
  }

  integer(count: number): number {
    if (!(Number.isInteger(count) && count >= 1 && count <= 2 ** 32)) {
      checkInteger(count, { place: "integer", argument: "count", min: 1, max: 2 ** 32 });
    }
    // Draws in the incomplete last round of `count` are thrown away, or low numbers would be favoured.
    const limit = 2 ** 32 - (2 ** 32 % count);
    for (;;) {
      const bits = this.next();
      if (bits < limit) return bits % count;
    }
  }
}

/** Options of {@link createRandom}. */
export interface RandomOptions {
  /** Any whole number. The same seed and stream always give the same numbers. */
  seed: number;
  /** Which of the seed's independent streams. Give each column or task its own, so that order does not matter. Default: 0. */
  stream?: number;
}

/**
 * Makes a seeded generator (xoshiro128**). It is for simulation, not for secrets.
 * @example
 * const random = createRandom({ seed: 42 });
 * const shock = 0.01 * random.normal();
 */
export function createRandom(options: RandomOptions): Random {
  const place = "createRandom";
  checkOptions(options, ["seed", "stream"], place);
  const { seed, stream = 0 } = options;
  checkInteger(seed, { place, argument: "seed" });
  checkInteger(stream, { place, argument: "stream", min: 0 });
  const state = Int32Array.of(seed, Math.floor(seed / 2 ** 32), stream, Math.floor(stream / 2 ** 32));
  // Each step can be undone, so different seeds and streams give different states.
  for (let step = 0; step < 12; step++)
    state[step % 4]! ^= mix(state[(step + 3) % 4]! + Math.imul(step + 1, 0x9e3779b9));
  return new Xoshiro(state);
}
