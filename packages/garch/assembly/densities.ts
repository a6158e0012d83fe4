// AssemblyScript. The row loops of src/innovations/row-sums.ts, two rows at a time. The count of rows must be even.

export const rowCapacity: i32 = 8192;
// The odd size keeps the arrays on different cache lines.
const SIZE = 8 * rowCapacity + 1088;
const ROWS = memory.data(4 * SIZE, 16);
export const residuals = ROWS;
export const variances = ROWS + SIZE;
export const byResidual = ROWS + 2 * SIZE;
export const byVariance = ROWS + 3 * SIZE;
/** Two products, each as a fraction and a power of two; then four sums. A product that left the normal numbers is NaN. */
export const sums = memory.data(64, 16);
const PRODUCTS = memory.data(64, 16);

/** The bytes of the rows that are multiplied before the power of two is taken out: 16 in each lane. */
const BLOCK = 256;

function add(a: v128, b: v128): v128 {
  return f64x2.add(a, b);
}
function sub(a: v128, b: v128): v128 {
  return f64x2.sub(a, b);
}
function mul(a: v128, b: v128): v128 {
  return f64x2.mul(a, b);
}

function startProducts(): void {
  for (let at = PRODUCTS; at < PRODUCTS + 64; at += 32) {
    v128.store(at, f64x2.splat(1));
    v128.store(at, i64x2.splat(0), 16);
  }
}

/** Multiplies a product by a block's, and moves its power of two aside. */
function multiply(which: i32, factor: v128): void {
  const at = PRODUCTS + 32 * which;
  const product = mul(v128.load(at), factor);
  const isNormal = v128.and(f64x2.ge(product, f64x2.splat(1e-306)), f64x2.le(product, f64x2.splat(1e306)));
  const power = i64x2.sub(i64x2.shr_u(product, 52), i64x2.splat(1023));
  v128.store(at, v128.bitselect(i64x2.sub(product, i64x2.shl(power, 52)), f64x2.splat(NaN), isNormal));
  v128.store(at, i64x2.add(v128.load(at, 16), power), 16);
}

function total(position: i32, lanes: v128): void {
  store<f64>(sums + 8 * position, f64x2.extract_lane(lanes, 0) + f64x2.extract_lane(lanes, 1));
}

function finishProducts(): void {
  for (let which = 0; which < 2; which++) {
    const at = PRODUCTS + 32 * which;
    store<f64>(sums + 16 * which, load<f64>(at) * load<f64>(at, 8));
    store<f64>(sums + 16 * which, f64(load<i64>(at, 16) + load<i64>(at, 24)), 8);
  }
}

export function normalRows(rows: i32): void {
  const zero = f64x2.splat(0);
  const one = f64x2.splat(1);
  const half = f64x2.splat(0.5);
  let squares = zero;
  startProducts();
  for (let at = ROWS, last = ROWS + 8 * rows; at < last;) {
    let product = one;
    for (const end = min(last, at + BLOCK); at < end; at += 16) {
      const x = v128.load(at);
      const inverse = f64x2.div(one, v128.load(at, SIZE));
      const ratio = mul(x, inverse);
      squares = add(squares, mul(ratio, x));
      v128.store(at, sub(zero, ratio), 2 * SIZE);
      v128.store(at, mul(half, sub(mul(ratio, ratio), inverse)), 3 * SIZE);
      product = mul(product, f64x2.pmax(inverse, zero));
    }
    multiply(0, product);
  }
  finishProducts();
  total(4, squares);
}

export function tRows(rows: i32, df: f64): void {
  const zero = f64x2.splat(0);
  const one = f64x2.splat(1);
  const half = f64x2.splat(0.5);
  const k = f64x2.splat(df - 2);
  const weight = f64x2.splat(df + 1);
  const perK = f64x2.splat(1 / (df - 2));
  let shares = zero;
  startProducts();
  for (let at = ROWS, last = ROWS + 8 * rows; at < last;) {
    let product = one;
    let tailProduct = one;
    for (const end = min(last, at + BLOCK); at < end; at += 16) {
      const x = v128.load(at);
      const variance = v128.load(at, SIZE);
      const square = mul(x, x);
      const sum = add(mul(variance, k), square);
      const both = f64x2.div(one, mul(variance, sum));
      const inverse = mul(both, sum);
      const ratio = mul(mul(x, both), variance);
      const share = mul(ratio, x);
      shares = add(shares, share);
      v128.store(at, sub(zero, mul(weight, ratio)), 2 * SIZE);
      v128.store(at, mul(mul(half, inverse), sub(mul(weight, share), one)), 3 * SIZE);
      product = mul(product, f64x2.pmax(inverse, zero));
      tailProduct = mul(tailProduct, add(one, mul(mul(square, inverse), perK)));
    }
    multiply(0, product);
    multiply(1, tailProduct);
  }
  finishProducts();
  total(4, shares);
}

/** Two passes over each block, since one would need more registers than there are. */
export function skewTRows(rows: i32, df: f64, skew: f64, a: f64, b: f64): void {
  const one = f64x2.splat(1);
  const even = 1 / (1 - skew * skew);
  let shares = f64x2.splat(0);
  let byA = shares;
  let byB = shares;
  let byStretch = shares;
  startProducts();
  for (let start = ROWS, last = ROWS + 8 * rows; start < last; start += BLOCK) {
    const end = min(last, start + BLOCK);
    let product = one;
    for (let at = start; at < end; at += 16) {
      const inverse = f64x2.div(one, f64x2.sqrt(v128.load(at, SIZE)));
      v128.store(at, inverse, SIZE);
      product = mul(product, inverse);
    }
    multiply(0, product);

    const shift = f64x2.splat(a);
    const scale = f64x2.splat(b);
    const evens = f64x2.splat(even);
    const odds = f64x2.splat(skew * even);
    const sign = f64x2.splat(-0.0);
    const k = f64x2.splat(df - 2);
    const perK = f64x2.splat(1 / (df - 2));
    const weight = f64x2.splat(-(df + 1));
    const half = f64x2.splat(-0.5);
    product = one;
    for (let at = start; at < end; at += 16) {
      const inverse = v128.load(at, SIZE);
      const z = mul(v128.load(at), inverse);
      const y = add(mul(scale, z), shift);
      const shrink = sub(evens, v128.xor(odds, v128.and(y, sign)));
      const u = mul(y, shrink);
      const square = mul(u, u);
      const ratio = f64x2.div(u, add(k, square));
      const byY = mul(mul(weight, ratio), shrink);
      const byZ = mul(byY, scale);
      shares = add(shares, mul(ratio, u));
      byA = add(byA, byY);
      byB = add(byB, mul(byY, z));
      byStretch = sub(byStretch, mul(byY, v128.andnot(u, sign)));
      v128.store(at, mul(byZ, inverse), 2 * SIZE);
      v128.store(at, mul(mul(mul(half, inverse), inverse), add(one, mul(byZ, z))), 3 * SIZE);
      product = mul(product, add(one, mul(square, perK)));
    }
    multiply(1, product);
  }
  finishProducts();
  total(4, shares);
  total(5, byA);
  total(6, byB);
  total(7, byStretch);
}
