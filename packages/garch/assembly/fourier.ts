// AssemblyScript. The passes of src/processes/fourier.ts, with a complex number in each vector. Lengths count doubles.

export const signalCapacity: i32 = 1 << 16;
export const signal = memory.data(8 * signalCapacity, 16);
export const turns = memory.data(8 * signalCapacity, 16);

function swapped(z: v128): v128 {
  return f64x2.shuffle(z, z, 1, 0);
}

/** `z` times the turn at an address, or times its conjugate: `signs` negates the real lane, or the imaginary. */
function turned(z: v128, turn: usize, signs: v128): v128 {
  const across = f64x2.mul(v128.xor(swapped(z), signs), v128.load64_splat(turn, 8));
  return f64x2.add(f64x2.mul(z, v128.load64_splat(turn)), across);
}

export function pairs(length: i32): void {
  for (let at = signal; at < signal + 8 * length; at += 32) {
    const a = v128.load(at);
    const b = v128.load(at, 16);
    v128.store(at, f64x2.add(a, b));
    v128.store(at, f64x2.sub(a, b), 16);
  }
}

export function split(length: i32, span: i32, turnCount: i32): void {
  const quarter = 2 * span;
  const stride = 16 * (turnCount / span);
  const signs = f64x2(-0.0, 0.0);
  for (let block = signal; block < signal + 8 * length; block += 4 * quarter) {
    for (let a = block, k = 0; a < block + quarter; a += 16, k += stride) {
      const b = a + quarter;
      const c = b + quarter;
      const d = c + quarter;
      const z0 = f64x2.add(v128.load(a), v128.load(c));
      const z1 = f64x2.sub(v128.load(a), v128.load(c));
      const z2 = f64x2.add(v128.load(b), v128.load(d));
      const z3 = v128.xor(swapped(f64x2.sub(v128.load(d), v128.load(b))), signs);
      v128.store(a, f64x2.add(z0, z2));
      v128.store(b, turned(f64x2.add(z1, z3), turns + k, signs));
      v128.store(c, turned(f64x2.sub(z0, z2), turns + 2 * k, signs));
      v128.store(d, turned(f64x2.sub(z1, z3), turns + 3 * k, signs));
    }
  }
}

export function merge(length: i32, span: i32, turnCount: i32): void {
  const quarter = 2 * span;
  const stride = 16 * (turnCount / span);
  const signs = f64x2(0.0, -0.0);
  for (let block = signal; block < signal + 8 * length; block += 4 * quarter) {
    for (let a = block, k = 0; a < block + quarter; a += 16, k += stride) {
      const b = a + quarter;
      const c = b + quarter;
      const d = c + quarter;
      const zb = turned(v128.load(b), turns + k, signs);
      const zc = turned(v128.load(c), turns + 2 * k, signs);
      const zd = turned(v128.load(d), turns + 3 * k, signs);
      const z0 = f64x2.add(v128.load(a), zc);
      const z1 = f64x2.sub(v128.load(a), zc);
      const z2 = f64x2.add(zb, zd);
      const z3 = v128.xor(swapped(f64x2.sub(zb, zd)), signs);
      v128.store(a, f64x2.add(z0, z2));
      v128.store(b, f64x2.sub(z1, z3));
      v128.store(c, f64x2.sub(z0, z2));
      v128.store(d, f64x2.add(z1, z3));
    }
  }
}
