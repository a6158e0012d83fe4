// AssemblyScript. Lists the rows that have a signal, 64 at a time; src/engine/signal-list.ts holds its plain twin.

export const flagCapacity: i32 = 8192;
export const flags = memory.data(flagCapacity, 16);
/** With room for the entries that are written past the last. */
export const listed = memory.data(4 * (flagCapacity + 4), 16);

const merged = memory.data(flagCapacity + 64, 16);

/** Adds `flags` to the rows' signals, as the given bit. Returns false if one of them is neither 0 nor 1. */
export function merge(rows: i32, bit: i32, isFirst: bool): bool {
  const kept = i8x16.splat(isFirst ? 0 : -1);
  let seen = i8x16.splat(0);
  for (let row = rows; row & 15; row++) store<u8>(flags + row, 0);
  for (let row = 0; row < rows; row += 16) {
    const given = v128.load(flags + row);
    seen = v128.or(seen, given);
    v128.store(merged + row, v128.or(v128.and(v128.load(merged + row), kept), i32x4.shl(given, bit)));
  }
  return !v128.any_true(v128.andnot(seen, i8x16.splat(1)));
}

/** A bit for each of sixteen rows that has no signal. */
function quiet(row: i32): u64 {
  return u64(u32(i8x16.bitmask(i8x16.eq(v128.load(merged + row), i8x16.splat(0)))));
}

/** Writes the entry for the lowest of `bits`, and returns the rest. Without any, it writes one that is never read. */
function write(to: usize, start: i32, bits: u64): u64 {
  const row = start + i32(ctz(bits));
  store<i32>(to, (row << 4) | load<u8>(merged + row));
  return bits & (bits - 1);
}

/** Lists `row << 4 | signals` for the merged rows that have any, and returns how many. */
export function list(rows: i32): i32 {
  for (let row = (rows + 15) & ~15; row & 63; row += 16) v128.store(merged + row, i8x16.splat(0));
  let end = listed;
  for (let row = 0; row < rows; row += 64) {
    let bits = ~(quiet(row) | (quiet(row + 16) << 16) | (quiet(row + 32) << 32) | (quiet(row + 48) << 48));
    let to = end;
    end += 4 * usize(popcnt(bits));
    // Four entries are written whether or not there are so many, since a wrong guess at a branch costs more.
    do {
      bits = write(to + 12, row, write(to + 8, row, write(to + 4, row, write(to, row, bits))));
      to += 16;
    } while (bits);
  }
  return i32((end - listed) >> 2);
}
