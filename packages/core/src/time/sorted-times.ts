/** The times that either of two ascending lists has, or that both have. It is `a` itself if nothing changes. */
export function mergeTimes(a: Float64Array, b: Float64Array, sharedOnly: boolean): Float64Array {
  const merged = new Float64Array(sharedOnly ? Math.min(a.length, b.length) : a.length + b.length);
  let count = 0;
  for (let i = 0, j = 0; i < a.length || j < b.length;) {
    const x = i < a.length ? a[i]! : Infinity;
    const y = j < b.length ? b[j]! : Infinity;
    if (x <= y) i++;
    if (y <= x) j++;
    if (x === y || !sharedOnly) merged[count++] = x < y ? x : y;
  }
  return count === a.length ? a : merged.slice(0, count);
}

/** For each target time, the position of the same time in `times`; failing that the last earlier one, or else -1. */
export function locateTimes(times: Float64Array, targets: Float64Array, orEarlier: boolean): Int32Array {
  const rows = new Int32Array(targets.length);
  for (let t = 0, next = 0; t < targets.length; t++) {
    while (next < times.length && times[next]! <= targets[t]!) next++;
    rows[t] = next > 0 && (orEarlier || times[next - 1] === targets[t]) ? next - 1 : -1;
  }
  return rows;
}

/** How many of some ascending rows or times come before one, which is the position of the first at or after it. */
export function countBefore(rows: ArrayLike<number>, row: number): number {
  let [low, high] = [0, rows.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (rows[middle]! < row) low = middle + 1;
    else high = middle;
  }
  return low;
}
