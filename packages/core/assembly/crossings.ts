// AssemblyScript. Finds crossings 32 rows at a time, without a branch; src/kernels/crossings.ts holds its plain twin.

export const capacity: i32 = 8192;
export const rising = memory.data(8 * capacity, 16);
export const other = memory.data(8 * capacity, 16);
export const crossed = memory.data(capacity, 16);

const notAboveBits = memory.data(capacity / 8, 16);
const notBelowBits = memory.data(capacity / 8, 16);

/** Four rows' lanes of `x <= y`, from two pairs of each. */
function atMost(x0: v128, x1: v128, y0: v128, y1: v128): v128 {
  return i32x4.shuffle(f64x2.le(x0, y0), f64x2.le(x1, y1), 0, 2, 4, 6);
}

/** A bit for each row in each mask. It takes eight rows a turn, since more would not fit in the registers. */
function compare(rows: i32): void {
  for (let byte = 0; 8 * byte < rows; byte++) {
    const a = rising + 64 * byte;
    const b = other + 64 * byte;
    const a0 = v128.load(a),
      a1 = v128.load(a, 16),
      a2 = v128.load(a, 32),
      a3 = v128.load(a, 48);
    const b0 = v128.load(b),
      b1 = v128.load(b, 16),
      b2 = v128.load(b, 32),
      b3 = v128.load(b, 48);
    const notAbove = i16x8.narrow_i32x4_s(atMost(a0, a1, b0, b1), atMost(a2, a3, b2, b3));
    const notBelow = i16x8.narrow_i32x4_s(atMost(b0, b1, a0, a1), atMost(b2, b3, a2, a3));
    const bits = i8x16.bitmask(i8x16.narrow_i16x8_s(notAbove, notBelow));
    store<u8>(notAboveBits + byte, bits);
    store<u8>(notBelowBits + byte, bits >> 8);
  }
}

/** Sixteen bits as bytes of 0 and 1. */
function bytesOf(bits: u64): v128 {
  const spread = i8x16.swizzle(i16x8.splat(i16(bits)), i32x4(0, 0, 0x01010101, 0x01010101));
  return i8x16.min_u(v128.and(spread, i32x4(0x08040201, 0x80402010, 0x08040201, 0x80402010)), i8x16.splat(1));
}

/**
 * `armed` is 1 if the last row before these on which the two differed had `rising` below. It returns the same for the next.
 * With `skips` 1, a row with a NaN counts as an equal one.
 */
export function scan(rows: i32, armed: i32, skips: i32): i32 {
  compare(rows);
  const skipped: u64 = skips ? 0xffffffff : 0;
  let carry = u64(armed);
  for (let row = 0; row < rows; row += 32) {
    const notAbove = u64(load<u32>(notAboveBits + (row >> 3)));
    const notBelow = u64(load<u32>(notBelowBits + (row >> 3)));
    const equal = notAbove & notBelow;
    const afterBelow = ((notAbove ^ equal) << 1) | carry;
    // The addition carries each of those bits over a run of equal rows. A NaN is in neither mask, so it ends the run
    // unless it is skipped.
    const passed = equal | (skipped & ~(notAbove | notBelow));
    const ready = afterBelow | ((afterBelow & passed) + passed);
    const found = ready & (notBelow ^ equal);
    v128.store(crossed + row, bytesOf(found));
    v128.store(crossed + row, bytesOf(found >> 16), 16);
    carry = ready >> 32;
  }
  return i32(carry);
}
