// AssemblyScript. Reads quantiles from a table of src/tables/symmetric-quantiles.ts, which holds its plain twin.

export const pieceCapacity: i32 = 2 * 512 * 10;
export const pieces = memory.data(8 * pieceCapacity, 16);
export const valueCapacity: i32 = 4096;
export const values = memory.data(8 * valueCapacity, 16);

/** For each value: its distance from the nearest of 0, ½ and 1, and its cell. */
const LOCATED = memory.data(16 * valueCapacity, 16);
const FIRST = (1023 - 65) * 8;

export function locate(count: i32): void {
  const quarter = f64x2.splat(0.25);
  const half = f64x2.splat(0.5);
  const threeQuarters = f64x2.splat(0.75);
  const first = i64x2.splat(FIRST);
  for (let i = 0; i < count; i += 2) {
    const u = v128.load(values + 8 * i);
    const pastLow = f64x2.ge(u, quarter);
    const pastHigh = f64x2.ge(u, threeQuarters);
    const distance = f64x2.abs(f64x2.sub(u, f64x2.add(v128.and(pastLow, half), v128.and(pastHigh, half))));
    const piece = i64x2.sub(i64x2.shr_u(distance, 49), first);
    // A comparison that holds is -1.
    const cell = i64x2.sub(i64x2.add(piece, piece), v128.xor(pastLow, pastHigh));
    v128.store(LOCATED + 16 * i, f64x2.shuffle(distance, cell, 0, 2));
    v128.store(LOCATED + 16 * i, f64x2.shuffle(distance, cell, 1, 3), 16);
  }
}

/** Replaces located values by quantiles from `start` on, up to the first whose piece is missing. Returns its position. */
export function interpolate(start: i32, count: i32): i32 {
  const half = f64x2.splat(0.5);
  const sign = f64x2.splat(-0.0);
  for (let i = start; i < count; i++) {
    const cell = load<u32>(LOCATED + 16 * i, 8);
    if (cell >= 1024) return i;
    const at = pieces + 80 * cell;
    if (load<u64>(at) === 0) return i;
    const x = f64x2.mul(
      f64x2.sub(v128.load64_splat(LOCATED + 16 * i), v128.load64_splat(at)),
      v128.load64_splat(at, 8),
    );
    const x2 = f64x2.mul(x, x);
    const inner = f64x2.add(v128.load(at, 48), f64x2.mul(x, v128.load(at, 64)));
    const halves = f64x2.add(f64x2.add(v128.load(at, 16), f64x2.mul(x, v128.load(at, 32))), f64x2.mul(x2, inner));
    const sum = f64x2.add(halves, f64x2.mul(f64x2.mul(x2, x2), f64x2.shuffle(halves, halves, 1, 0)));
    const side = v128.and(f64x2.sub(half, v128.load64_splat(values + 8 * i)), sign);
    v128.store64_lane(values + 8 * i, v128.xor(sum, side), 0);
  }
  return count;
}
