// Transforms of interleaved complex numbers, whose count is a power of two. The spectrum is left in scrambled order,
// which a convolution does not mind, and the inverse takes it in that order.

import { simd } from "../simd.js";

let turns = new Float64Array(0);

/** Cosines and sines of `-2πk / size`, for the largest size so far. */
function turnsFor(size: number): Float64Array {
  if (turns.length >= 2 * size) return turns;
  turns = new Float64Array(2 * size);
  for (let k = 0; k < size; k++) {
    turns[2 * k] = Math.cos((2 * Math.PI * k) / size);
    turns[2 * k + 1] = -Math.sin((2 * Math.PI * k) / size);
  }
  return turns;
}

function pairs(z: Float64Array): void {
  for (let i = 0; i < z.length; i += 4) {
    const re = z[i + 2]!;
    const im = z[i + 3]!;
    z[i + 2] = z[i]! - re;
    z[i + 3] = z[i + 1]! - im;
    z[i]! += re;
    z[i + 1]! += im;
  }
}

/** Splits each block of `span` numbers into four. */
function split(z: Float64Array, span: number, w: Float64Array): void {
  const quarter = span >> 2;
  const stride = (w.length / span) | 0;
  for (let block = 0; block < z.length; block += span) {
    for (let a = block, k = 0; a < block + quarter; a += 2, k += 2 * stride) {
      const b = a + quarter;
      const c = b + quarter;
      const d = c + quarter;
      const r0 = z[a]! + z[c]!;
      const r1 = z[a]! - z[c]!;
      const i0 = z[a + 1]! + z[c + 1]!;
      const i1 = z[a + 1]! - z[c + 1]!;
      const r2 = z[b]! + z[d]!;
      const i3 = z[d]! - z[b]!;
      const i2 = z[b + 1]! + z[d + 1]!;
      const r3 = z[b + 1]! - z[d + 1]!;
      const c1 = w[k]!;
      const s1 = w[k + 1]!;
      const c2 = w[2 * k]!;
      const s2 = w[2 * k + 1]!;
      const c3 = w[3 * k]!;
      const s3 = w[3 * k + 1]!;
      z[a] = r0 + r2;
      z[a + 1] = i0 + i2;
      z[b] = (r1 + r3) * c1 - (i1 + i3) * s1;
      z[b + 1] = (r1 + r3) * s1 + (i1 + i3) * c1;
      z[c] = (r0 - r2) * c2 - (i0 - i2) * s2;
      z[c + 1] = (r0 - r2) * s2 + (i0 - i2) * c2;
      z[d] = (r1 - r3) * c3 - (i1 - i3) * s3;
      z[d + 1] = (r1 - r3) * s3 + (i1 - i3) * c3;
    }
  }
}

/** Undoes `split`, but for a factor of 4. */
function merge(z: Float64Array, span: number, w: Float64Array): void {
  const quarter = span >> 2;
  const stride = (w.length / span) | 0;
  for (let block = 0; block < z.length; block += span) {
    for (let a = block, k = 0; a < block + quarter; a += 2, k += 2 * stride) {
      const b = a + quarter;
      const c = b + quarter;
      const d = c + quarter;
      const c1 = w[k]!;
      const s1 = w[k + 1]!;
      const c2 = w[2 * k]!;
      const s2 = w[2 * k + 1]!;
      const c3 = w[3 * k]!;
      const s3 = w[3 * k + 1]!;
      const rb = z[b]! * c1 + z[b + 1]! * s1;
      const ib = z[b + 1]! * c1 - z[b]! * s1;
      const rc = z[c]! * c2 + z[c + 1]! * s2;
      const ic = z[c + 1]! * c2 - z[c]! * s2;
      const rd = z[d]! * c3 + z[d + 1]! * s3;
      const id = z[d + 1]! * c3 - z[d]! * s3;
      const ra = z[a]!;
      const ia = z[a + 1]!;
      z[a] = ra + rc + (rb + rd);
      z[a + 1] = ia + ic + (ib + id);
      z[b] = ra - rc - (ib - id);
      z[b + 1] = ia - ic + (rb - rd);
      z[c] = ra + rc - (rb + rd);
      z[c + 1] = ia + ic - (ib + id);
      z[d] = ra - rc + (ib - id);
      z[d + 1] = ia - ic - (rb - rd);
    }
  }
}

interface Passes {
  pairs(): void;
  split(span: number): void;
  merge(span: number): void;
}

/** How many of the turns the SIMD kernels hold. */
let simdTurns = 0;

/** Runs passes over `z`: on WebAssembly SIMD where there is any, and `z` fits its memory. */
function withPasses(z: Float64Array, work: (passes: Passes) => void): void {
  const { length } = z;
  const w = turnsFor(length / 2);
  const kernels = simd();
  if (!kernels || length > kernels.signal.length)
    return work({ pairs: () => pairs(z), split: (span) => split(z, span, w), merge: (span) => merge(z, span, w) });
  if (simdTurns < length) {
    const step = w.length / length;
    for (let k = 0; k < length; k++) kernels.turns[k] = w[(k & ~1) * step + (k & 1)]!;
    simdTurns = length;
  }
  kernels.signal.set(z);
  work({
    pairs: () => kernels.pairs(length),
    split: (span) => kernels.split(length, span, simdTurns),
    merge: (span) => kernels.merge(length, span, simdTurns),
  });
  z.set(kernels.signal.subarray(0, length));
}

export function transform(z: Float64Array): void {
  withPasses(z, (passes) => {
    let span = z.length;
    for (; span >= 8; span >>= 2) passes.split(span);
    if (span === 4) passes.pairs();
  });
}

/** The inverse of {@link transform}, times the count of complex numbers. */
export function transformBack(z: Float64Array): void {
  withPasses(z, (passes) => {
    const hasPairs = Math.clz32(z.length) % 2 === 1;
    if (hasPairs) passes.pairs();
    for (let span = hasPairs ? 16 : 8; span <= z.length; span *= 4) passes.merge(span);
  });
}
