import type { Random } from "./random.js";

/**
 * One resample of Politis and Romano's stationary bootstrap: blocks of random start and geometric length, which go on
 * from the first row where they would pass the last.
 * @param visit Gets each unbroken run of rows in turn, from `start` up to `end`, until `length` rows have been drawn.
 */
export function drawBlocks(
  random: Random,
  rows: number,
  length: number,
  meanBlock: number,
  visit: (start: number, end: number) => void,
): void {
  const logOfStaying = Math.log1p(-1 / meanBlock);
  for (let left = length; left > 0;) {
    let start = random.integer(rows);
    let block = Math.min(left, 1 + Math.floor(Math.log(random.uniform()) / logOfStaying));
    for (left -= block; block > 0; start = 0) {
      const end = Math.min(start + block, rows);
      visit(start, end);
      block -= end - start;
    }
  }
}
