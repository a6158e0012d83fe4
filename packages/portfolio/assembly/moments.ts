// AssemblyScript. Sums an account's returns two rows at a time; src/metrics/path-sums.ts holds its plain twin.

export const markCapacity: i32 = 1 << 17;
export const marks = memory.data(8 * markCapacity, 16);
export const ledgerCapacity: i32 = 1 << 17;
export const ledger = memory.data(8 * ledgerCapacity, 16);
/** The sum of the returns, that of their squares, the last value, and the lowest share of a peak. */
export const sums = memory.data(32, 16);

// A ledger's entry, in bytes. See src/engine/ledger.ts.
const ROW = 8;
const POSITION = 40;
const CASH = 48;
const ENTRY = 64;

/** The lowest share of a peak, over rows on which the highs and lows alone do not settle it. */
function worstShare(from: usize, to: usize, cash: f64, units: f64, peak: f64, worst: f64): f64 {
  let peaks = f64x2.splat(peak);
  let worsts = f64x2.splat(worst);
  for (let at = from; at < to; at += 8) {
    const value = f64x2.splat(cash + units * load<f64>(at));
    peaks = f64x2.pmax(peaks, value);
    worsts = f64x2.pmin(worsts, f64x2.div(value, peaks));
  }
  return f64x2.extract_lane(worsts, 0);
}

function swapped(pair: v128): v128 {
  return f64x2.shuffle(pair, pair, 1, 0);
}

/** Values `rows` marks by the first `length` numbers of the ledger, and fills `sums`. */
export function sumPath(rows: i32, length: i32, initCash: f64, multiplier: f64): void {
  const lastEntry = ledger + 8 * length;
  let cash = f64x2.splat(initCash);
  let units = f64x2.splat(0);
  let values = cash;
  let peak = cash;
  let worst = 1.0;
  let sum = units;
  let squares = units;
  let from = marks;
  for (let entry = ledger; ; entry += ENTRY) {
    const next = marks + 8 * (entry < lastEntry ? i32(load<f64>(entry, ROW)) : rows);
    if (from < next) {
      const to = f64x2.extract_lane(units, 0) === 0 ? from + 8 : next;
      // The last pair holds one row twice if the count is odd, which adds a return of 0.
      const lastPair = from + ((to - from - 8) & ~15);
      const last = f64x2.add(cash, f64x2.mul(units, v128.load64_lane(to - 8, v128.load64_splat(lastPair), 1)));
      let high = last;
      let low = last;
      for (let at = from; at < lastPair; at += 16) {
        const pair = f64x2.add(cash, f64x2.mul(units, v128.load(at)));
        const before = f64x2.shuffle(values, pair, 1, 2);
        const change = f64x2.div(f64x2.sub(pair, before), before);
        sum = f64x2.add(sum, change);
        squares = f64x2.add(squares, f64x2.mul(change, change));
        high = f64x2.pmax(high, pair);
        low = f64x2.pmin(low, pair);
        values = pair;
      }
      const before = f64x2.shuffle(values, last, 1, 2);
      const change = f64x2.div(f64x2.sub(last, before), before);
      sum = f64x2.add(sum, change);
      squares = f64x2.add(squares, f64x2.mul(change, change));
      values = last;

      const earlier = f64x2.extract_lane(peak, 0);
      peak = f64x2.pmax(peak, f64x2.pmax(high, swapped(high)));
      const latest = f64x2.extract_lane(peak, 0);
      const bound = f64x2.extract_lane(f64x2.pmin(low, swapped(low)), 0) / latest;
      if (latest > earlier && bound < worst)
        worst = worstShare(from, to, f64x2.extract_lane(cash, 0), f64x2.extract_lane(units, 0), earlier, worst);
      else worst = f64x2.extract_lane(f64x2.pmin(f64x2.splat(worst), f64x2.splat(bound)), 0);
      from = next;
    }
    if (entry === lastEntry) break;
    cash = v128.load64_splat(entry, CASH);
    units = f64x2.splat(load<f64>(entry, POSITION) * multiplier);
  }
  store<f64>(sums, f64x2.extract_lane(sum, 0) + f64x2.extract_lane(sum, 1));
  store<f64>(sums, f64x2.extract_lane(squares, 0) + f64x2.extract_lane(squares, 1), 8);
  store<f64>(sums, f64x2.extract_lane(values, 1), 16);
  store<f64>(sums, worst, 24);
}
