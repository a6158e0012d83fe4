// The real returns that a model is fitted to.
import { InputError, isFrame, type Frame, type Prices, type TimeIndex, type Warning } from "@quantvine/core";
import { checkNumber, filledRows, isJump, percent, rowsOfChanges, withoutNaN } from "@quantvine/core/internal";
import { calendarWarnings, priceWarnings } from "@quantvine/portfolio/internal";
import { checkNames } from "../per-asset.js";
import { whole } from "../warnings.js";

/** It has none of the rows in which no asset has a price. */
export interface History {
  readonly names: readonly string[];
  readonly index: TimeIndex;
  /** NaN if it is not known. */
  readonly periodsPerYear: number;
  /** Log returns on the index's rows, each from the asset's latest price before it. NaN where there is none. */
  readonly returns: readonly Float64Array[];
  /** The closes on those rows, unless returns were given. */
  readonly closes: readonly Float64Array[] | undefined;
  /** The table that was given, with all its rows. */
  readonly table: Frame;
}

/** The fewest returns that anything is fitted to. */
export const FEWEST_ROWS = 30;

export function logReturnsOf(close: Float64Array, name: string, place: string): Float64Array {
  const returns = new Float64Array(close.length).fill(NaN);
  let last = NaN;
  for (let t = 0; t < close.length; t++) {
    const price = close[t]!;
    if (Number.isNaN(price)) continue;
    if (!(price > 0 && price < Infinity)) {
      const remedy = "Mark missing prices with NaN. A spread has no returns: pass its legs.";
      checkNumber(price, { place, argument: `the close of ${name} in row ${t}`, above: 0, remedy });
    }
    returns[t] = Math.log(price / last);
    last = price;
  }
  return returns;
}

function fromSimple(returns: Float64Array, name: string, place: string): Float64Array {
  const known = withoutNaN(returns);
  if (known.length >= FEWEST_ROWS && known.every((value) => value > 0) && known.some((value) => value > 0.2)) {
    const problem = { code: "looks-like-prices", place, argument: `the column ${name}`, value: returns };
    const remedy = "A bare frame is read as returns. Pass prices as { close }.";
    throw new InputError({ ...problem, expected: "simple returns", got: "values that are all positive", remedy });
  }
  const row = returns.findIndex((value) => value <= -1 || value === Infinity);
  const remedy = "Give simple returns as fractions, where -0.05 is a loss of 5%; or pass prices as { close }.";
  if (row >= 0)
    checkNumber(returns[row], { place, argument: `the return of ${name} in row ${row}`, above: -1, remedy });
  return returns.map(Math.log1p);
}

export function readHistory(data: Prices | Frame, periodsPerYear: number | undefined, place: string): History {
  const table: unknown = isFrame(data) ? data : (data as Prices | undefined)?.close;
  if (!isFrame(table)) {
    const expected = "loaded data, an object with a close frame, or a frame of simple returns";
    throw new InputError({ code: "wrong-type", place, argument: "data", value: data, expected });
  }
  if (periodsPerYear !== undefined) checkNumber(periodsPerYear, { place, argument: "periodsPerYear", above: 0 });
  const { names } = table;
  checkNames(names, table.cols, { place, argument: "the columns' names" });
  const arePrices = table !== data;
  const hasValue = (row: number): boolean => table.columns.some((column) => !Number.isNaN(column[row]));
  const rows = arePrices ? filledRows(table.columns) : rowsOfChanges(table.rows, hasValue);
  const read = arePrices ? logReturnsOf : fromSimple;
  const returns = table.columns.map((column, k) => rows.take(read(column, names[k]!, place)));
  const closes = arePrices ? table.columns.map((column) => rows.take(column)) : undefined;
  const index = rows.index(table.index);
  return { names, index, returns, closes, table, periodsPerYear: periodsPerYear ?? index.periodsPerYear };
}

function returnJumps({ names, index, returns }: History): Warning[] {
  for (const [k, column] of returns.entries()) {
    const row = column.findIndex((move) => isJump(1, Math.exp(move), index.step));
    if (row < 0) continue;
    const message = `${names[k]} returns ${percent(Math.expm1(column[row]!), 0)} ${index.dated ? "on" : "at row"} ${index.format(row)}. If that is a split or a bad price and no real move, the figures are wrong: check the prices.`;
    return [{ code: "price-jump", message }];
  }
  return [];
}

/**
 * What is doubtful about the data: `"unadjusted"`, `"price-jump"` and `"mixed-calendars"`.
 * @param joining What becomes of different calendars, as whole sentences.
 */
export function dataWarnings(history: History, joining: string): Warning[] {
  const { table, closes } = history;
  return [...(closes ? priceWarnings(table) : returnJumps(history)), ...calendarWarnings(table, joining)];
}

/** Refuses an asset that is too short or too still to learn from. */
export function checkAssets({ names, returns }: History, place: string): void {
  returns.forEach((column, k) => {
    const known = withoutNaN(column);
    const isShort = known.length < FEWEST_ROWS;
    if (!isShort && known.some((value) => Math.abs(value - known[0]!) > 1e-12)) return;
    throw new InputError({
      code: isShort ? "too-short" : "no-variation",
      place,
      argument: `the returns of ${names[k]}`,
      value: known.length,
      expected: `at least ${FEWEST_ROWS}, and not all the same`,
      got: isShort ? String(known.length) : `${known.length} equal ones`,
      remedy: "Leave that asset out, or load more of its history.",
    });
  });
}

/** The rows on which every column has a value. */
export function sharedRows(columns: readonly Float64Array[], place: string): Int32Array {
  const rows = Int32Array.from(columns[0]!.keys()).filter((t) => columns.every((column) => !Number.isNaN(column[t])));
  if (rows.length >= FEWEST_ROWS) return rows;
  throw new InputError({
    code: "no-overlap",
    place,
    argument: "the rows on which every asset has a return",
    value: rows.length,
    expected: `at least ${FEWEST_ROWS}`,
    remedy: "Leave out the assets that list late or end early, or put all on one calendar with resample.",
  });
}

/**
 * What is odd about the rows.
 * @param use Completes "… only the rows that all assets share".
 */
export function historyWarnings({ names, returns, index }: History, shared: number, use: string): Warning[] {
  const warnings: Warning[] = [];
  const counts = returns.map((column, k) => {
    const known = withoutNaN(column);
    const warn = (code: string, text: string): number => warnings.push({ code, message: `${names[k]} ${text}` });
    const first = column.findIndex((value) => !Number.isNaN(value));
    let last = column.length - 1;
    while (Number.isNaN(column[last])) last--;
    const missing = 1 - known.length / (last + 1 - first);
    const still = known.filter((value) => value === 0).length / known.length;
    if (missing > 0.02)
      warn(
        "gaps",
        `has no return on ${percent(missing, 0)} of its rows, but moves on every step of a cube, which overstates its yearly figures. Keep the shared rows with dropNaN.`,
      );
    if (still > 0.15)
      warn("stale", `does not move on ${percent(still, 0)} of its bars. If those prices were filled in, drop them.`);
    if (last < column.length - 1)
      warn(
        "ends-early",
        `ends at ${index.format(last)}, before the data does. Its state is that of then, and no delisting is modelled.`,
      );
    return known.length;
  });
  const [fewest, most] = [Math.min(...counts), Math.max(...counts)];
  if (shared < 0.75 * most) {
    const message = `${use} only the ${whole(shared)} rows that all assets share, out of ${whole(most)}; ${names[counts.indexOf(fewest)]} has the fewest. What happened on the others is left out.`;
    warnings.push({ code: "short-overlap", message });
  }
  return warnings;
}
