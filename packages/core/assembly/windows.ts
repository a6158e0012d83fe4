// AssemblyScript. Rolling means, deviations and extremes; the loops of src/kernels/rolling-*.ts are their plain twins.
//
// The rows are cut into blocks of one window, and a window is the tail of one block plus the head of the next. One lane
// runs forwards over a head while the other runs backwards over a tail. A second pass joins them, two rows at a time.

export const capacity: i32 = 16384;
export const longestWindow: i32 = 4096;

// A last block is run whole, past the rows that were given. The odd size keeps the arrays on different cache lines.
const SIZE = 8 * (capacity + longestWindow) + 832;
export const values = memory.data(5 * SIZE, 16);
// The other arrays, as offsets from `values`. The results replace the heads.
const HEADS = SIZE;
const TAILS = 2 * SIZE;
const HEAD_SQUARES = 3 * SIZE;
const TAIL_SQUARES = 4 * SIZE;
export const resultsOffset: i32 = HEADS;

export function allFinite(rows: i32): bool {
  const zero = f64x2.splat(0);
  let seen = zero;
  for (let row = rows; row & 3; row++) store<f64>(values + 8 * row, 0);
  // A finite number less itself has no bit set, and any other gives NaN.
  for (let at = values; at < values + 8 * rows; at += 32) {
    const a = v128.load(at);
    const b = v128.load(at, 16);
    seen = v128.or(seen, v128.or(f64x2.sub(a, a), f64x2.sub(b, b)));
  }
  return !v128.any_true(seen);
}

/** The value of a head, and the one of the block before that lies as far from their border. */
function facing(head: usize, tail: usize): v128 {
  return v128.load64_lane(tail, v128.load64_zero(head), 1);
}

export function means(rows: i32, window: i32): void {
  const end = values + 8 * rows;
  const span: usize = 8 * window;
  let sum = 0.0;
  for (let t = 0; t < window; t++) store<f64>(values + 8 * t, (sum += load<f64>(values + 8 * t)) / f64(t + 1), HEADS);
  for (let start = values + span; start < end; start += span) {
    let sums = f64x2.splat(0);
    for (let head = start, tail = start - 8; head < start + span; head += 8, tail -= 8) {
      v128.store64_lane(tail + span, sums, 1, TAILS);
      sums = f64x2.add(sums, facing(head, tail));
      v128.store64_lane(head, sums, 0, HEADS);
    }
  }
  const count = f64x2.splat(f64(window));
  for (let at = values + span; at < end; at += 16)
    v128.store(at, f64x2.div(f64x2.add(v128.load(at, TAILS), v128.load(at, HEADS)), count), HEADS);
}

function deviationOf(count: v128, divisor: v128, sums: v128, squares: v128): v128 {
  const spread = f64x2.sub(f64x2.mul(count, squares), f64x2.mul(sums, sums));
  return f64x2.sqrt(f64x2.div(f64x2.pmax(spread, f64x2.splat(0)), divisor));
}

/** Moments are summed as distances from each block's first value. A row with no more than `ddof` values is left wrong. */
export function deviations(rows: i32, window: i32, ddof: f64): void {
  const end = values + 8 * rows;
  const span: usize = 8 * window;
  for (let start = values; start < end; start += span) {
    const level = v128.load64_splat(start);
    let sums = f64x2.splat(0);
    let squares = sums;
    // The first block has no tail: it reads its own rows for one, and the result is not used.
    const isFirst = start === values;
    for (let head = start, tail = start + span - 8; head < start + span; head += 8, tail -= 8) {
      v128.store64_lane(tail, sums, 1, TAILS);
      v128.store64_lane(tail, squares, 1, TAIL_SQUARES);
      const distances = f64x2.sub(facing(head, tail - (isFirst ? 0 : span)), level);
      sums = f64x2.add(sums, distances);
      squares = f64x2.add(squares, f64x2.mul(distances, distances));
      v128.store64_lane(head, sums, 0, HEADS);
      v128.store64_lane(head, squares, 0, HEAD_SQUARES);
    }
  }
  for (let t = 0; t < window; t++) {
    const at = values + 8 * t;
    const seen = f64(t + 1);
    const divisor = f64x2.splat(seen * (seen - ddof));
    const early = deviationOf(
      f64x2.splat(seen),
      divisor,
      v128.load64_splat(at, HEADS),
      v128.load64_splat(at, HEAD_SQUARES),
    );
    v128.store64_lane(at, early, 0, HEADS);
  }
  const count = f64x2.splat(f64(window));
  const divisor = f64x2.splat(f64(window) * (f64(window) - ddof));
  for (let at = values + span; at < end; at += 16) {
    const sums = f64x2.add(v128.load(at, HEADS), v128.load(at, TAILS));
    const squares = f64x2.add(v128.load(at, HEAD_SQUARES), v128.load(at, TAIL_SQUARES));
    v128.store(at, deviationOf(count, divisor, sums, squares), HEADS);
  }
}

/** A `sign` of -1 finds minima. NaN loses every comparison, and so is skipped. */
export function extremes(rows: i32, window: i32, sign: f64): void {
  const end = values + 8 * rows;
  const span: usize = 8 * window;
  const flip = v128.and(f64x2.splat(sign), f64x2.splat(-0.0));
  const lowest = f64x2.splat(-Infinity);
  let best = lowest;
  for (let at = values; at < values + span; at += 8) {
    best = f64x2.pmax(best, v128.xor(v128.load64_splat(at), flip));
    v128.store64_lane(at, v128.xor(best, flip), 0, HEADS);
  }
  for (let start = values + span; start < end; start += span) {
    best = lowest;
    for (let head = start, tail = start - 8; head < start + span; head += 8, tail -= 8) {
      v128.store64_lane(tail + span, best, 1, TAILS);
      best = f64x2.pmax(best, v128.xor(facing(head, tail), flip));
      v128.store64_lane(head, best, 0, HEADS);
    }
  }
  for (let at = values + span; at < end; at += 16)
    v128.store(at, v128.xor(f64x2.pmax(v128.load(at, HEADS), v128.load(at, TAILS)), flip), HEADS);
}
