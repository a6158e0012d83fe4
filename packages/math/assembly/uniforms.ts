// AssemblyScript. The uniforms of src/random.ts, four at a time and in the same order.
//
// The generator is linear in its bits, so a table can move a state any fixed number of steps ahead. Each lane starts
// where the one before it will end, and makes a quarter of a block.

/** The uniforms that a lane makes in a row. Each takes two steps. */
const RUN = 128;
export const block: i32 = 4 * RUN;
export const capacity: i32 = 8 * block;
export const uniforms = memory.data(8 * capacity, 16);
export const state = memory.data(16, 16);

/** For each four bits of a state, and each of their 16 values: what they add to the state one run later. */
const JUMPS = memory.data(32 * 16 * 16, 16);
const LANES = memory.data(4 * 16, 16);

function rotate(x: v128, bits: i32): v128 {
  return v128.or(i32x4.shl(x, bits), i32x4.shr_u(x, 32 - bits));
}

function output(b: v128): v128 {
  const turned = rotate(i32x4.add(i32x4.shl(b, 2), b), 7);
  return i32x4.add(i32x4.shl(turned, 3), turned);
}

/** One word of the four states in `LANES`. */
function across(word: i32): v128 {
  const at = LANES + 4 * word;
  return i32x4(load<i32>(at), load<i32>(at, 16), load<i32>(at, 32), load<i32>(at, 48));
}

/** Makes a block from the states in `LANES`, and leaves the last lane's in `state`. */
function run(to: usize): void {
  let a = across(0);
  let b = across(1);
  let c = across(2);
  let d = across(3);
  const exponent = i32x4.splat(0x3ff00000);
  // With 52 random bits as the fraction of a number from 1 to 2, taking this off is exact.
  const offset = f64x2.splat(1 - f64.EPSILON / 2);
  for (const end = to + 8 * RUN; to < end; to += 8) {
    const c1 = v128.xor(c, a);
    const d1 = v128.xor(d, b);
    const b1 = v128.xor(b, c1);
    const a1 = v128.xor(a, d1);
    const c2 = v128.xor(v128.xor(c1, i32x4.shl(b, 9)), a1);
    const d2 = v128.xor(rotate(d1, 11), b1);
    const first = i32x4.shr_u(output(b), 6);
    const low = v128.or(i32x4.shl(first, 26), i32x4.shr_u(output(b1), 6));
    const high = v128.or(i32x4.shr_u(first, 6), exponent);
    a = v128.xor(a1, d2);
    b = v128.xor(b1, c2);
    c = v128.xor(c2, i32x4.shl(b1, 9));
    d = rotate(d2, 11);
    const front = f64x2.sub(i32x4.shuffle(low, high, 0, 4, 1, 5), offset);
    const back = f64x2.sub(i32x4.shuffle(low, high, 2, 6, 3, 7), offset);
    v128.store64_lane(to, front, 0);
    v128.store64_lane(to, front, 1, 8 * RUN);
    v128.store64_lane(to, back, 0, 16 * RUN);
    v128.store64_lane(to, back, 1, 24 * RUN);
  }
  v128.store(state, i32x4.shuffle(i32x4.shuffle(a, b, 3, 7, 3, 7), i32x4.shuffle(c, d, 3, 7, 3, 7), 0, 1, 4, 5));
}

function tabulateJumps(): void {
  for (let bit = 0; bit < 128; bit++) {
    v128.store(LANES + 48, i32x4.splat(0));
    store<u8>(LANES + 48 + (bit >> 3), u8(i32(1) << (bit & 7)));
    run(uniforms);
    const row = JUMPS + 256 * (bit >> 2);
    const known = 16 << (bit & 3);
    for (let at = row; at < row + known; at += 16) v128.store(at + known, v128.xor(v128.load(at), v128.load(state)));
  }
}
tabulateJumps();

function jump(from: usize): v128 {
  let sum = i32x4.splat(0);
  for (let i = 0; i < 16; i++) {
    const byte = i32(load<u8>(from + i));
    const row = JUMPS + 512 * i;
    sum = v128.xor(sum, v128.xor(v128.load(row + 16 * (byte & 15)), v128.load(row + (byte & 240), 256)));
  }
  return sum;
}

/** Writes a whole number of blocks to `uniforms`, and moves `state` on. */
export function fill(count: i32): void {
  for (let done = 0; done < count; done += block) {
    v128.store(LANES, v128.load(state));
    for (let lane = LANES; lane < LANES + 48; lane += 16) v128.store(lane, jump(lane), 16);
    run(uniforms + 8 * done);
  }
}
