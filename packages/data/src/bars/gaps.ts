import { DAY, TimeIndex, toWallClock } from "@quantvine/core/internal";

const SATURDAY = 2;
const weekday = (day: number): number => ((day % 7) + 7) % 7;

/** Calls `found` with each row that follows a gap, and the number of bars that are missing before it. */
export function findGaps(times: Float64Array, zone: string, found: (row: number, missing: number) => void): void {
  const { step } = new TimeIndex(times);
  if (Number.isNaN(step)) return;
  const walls = zone === "UTC" ? times : times.map((time) => toWallClock(time, zone));
  const skipped = (row: number): number => Math.round((times[row]! - times[row - 1]!) / step) - 1;
  const pauses: number[] = [];
  for (let row = 1; row < times.length; row++) if (skipped(row) > 0) pauses.push(row);

  if (step > 4.5 * DAY) return pauses.forEach((row) => found(row, skipped(row)));
  if (step > 0.9 * DAY) {
    // A market is taken to be closed on the days of the week that have no bar at all.
    const days = walls.map((wall) => Math.floor(wall / DAY));
    const seen = new Set(days.map(weekday));
    const closed =
      seen.size >= 5 ? [0, 1, 2, 3, 4, 5, 6].filter((day) => !seen.has(day)) : [2, 3].filter((day) => !seen.has(day));
    for (let row = 1; row < times.length; row++) {
      let missing = 0;
      for (let day = days[row - 1]! + 1; day < days[row]!; day++) if (!closed.includes(weekday(day))) missing++;
      if (missing > 0) found(row, missing);
    }
    return;
  }

  // A night or a lunch break is a pause that recurs from the same time of day for the same length.
  const kind = (row: number): string => `${((walls[row - 1]! % DAY) + DAY) % DAY} ${skipped(row)}`;
  const counts = new Map<string, number>();
  for (const row of pauses) counts.set(kind(row), (counts.get(kind(row)) ?? 0) + 1);
  const span = (times.at(-1)! - times[0]!) / DAY;
  const isSaturdayNoon = (wall: number): boolean =>
    weekday(Math.floor(wall / DAY)) === SATURDAY && wall - Math.floor(wall / DAY) * DAY >= DAY / 4;
  const restsAtWeekends = !walls.some(isSaturdayNoon);
  for (const row of pauses) {
    const [from, to] = [walls[row - 1]!, walls[row]!];
    const saturday = (Math.floor(to / DAY) - weekday(Math.floor(to / DAY) - SATURDAY) + 0.5) * DAY;
    const isWeekend = restsAtWeekends && from < saturday && saturday < to && to - from < 3 * DAY;
    if (!isWeekend && counts.get(kind(row))! < Math.max(2, span / 10)) found(row, skipped(row));
  }
}
