// What is doubtful about the prices themselves, whatever was done with them.
import type { Frame, TimeIndex, Warning } from "@quantvine/core";
import {
  filledRows,
  formatNumber,
  formatTime,
  isJump,
  labelText,
  priceBasisOf,
  rowsWithAny,
} from "@quantvine/core/internal";
import type { CorporateAction, PriceBasis } from "@quantvine/core/internal";
import { counted, someOf } from "./wording.js";

/** One column's closes, and what to call them. */
export interface NamedCloses {
  readonly name: string;
  readonly close: Float64Array;
  readonly basis: PriceBasis | undefined;
  /** The splits that the run was told of. */
  readonly splitTimes?: readonly number[] | undefined;
}

/** No ordinary dividend moves the price by this much, and no ordinary split by less. */
const LEAST_SPLIT = 1.2;
const isSplit = ({ factor }: CorporateAction): boolean => Math.max(factor, 1 / factor) >= LEAST_SPLIT;

const isPriced = (price: number): boolean => !Number.isNaN(price);

/** The actions after the first close and up to the last. Rows without times might cross any. */
function actionsWithin({ close, basis }: NamedCloses, { dated, times }: TimeIndex): readonly CorporateAction[] {
  if (!basis?.actions.length || !dated) return basis?.actions ?? [];
  const [first, last] = [times[close.findIndex(isPriced)]!, times[close.findLastIndex(isPriced)]!];
  return basis.actions.filter(({ time }) => time > first && time <= last);
}

/** An action of a column, and the zone that dates it. */
interface Found {
  readonly name: string;
  readonly action: CorporateAction;
  readonly zone: string;
}

interface Jump {
  readonly name: string;
  readonly when: string;
  readonly before: number;
  readonly price: number;
}

/** The jumps of a column that none of its splits explains: by its time, or on rows without times by its size. */
function jumpsOf({ name, close, basis, splitTimes }: NamedCloses, index: TimeIndex, splits: CorporateAction[]): Jump[] {
  const jumps: Jump[] = [];
  let step: number | undefined;
  for (let row = 0, last = -1; row < close.length; row++) {
    const [before, price, since] = [last < 0 ? NaN : close[last]!, close[row]!, last];
    if (price > 0) last = row;
    if (!isJump(before, price) || !isJump(before, price, (step ??= filledRows([close]).index(index).step))) continue;
    const { dated, times } = index;
    if (splitTimes?.some((time) => time > times[since]! && time <= times[row]!)) continue;
    const split = splits.findIndex(({ time, factor }) =>
      dated ? time > times[since]! && time <= times[row]! : !isJump(before, price * factor),
    );
    const when = dated ? `on ${formatTime(times[row]!, basis?.zone ?? index.zone)}` : `at row ${row}`;
    if (split < 0) jumps.push({ name, when, before, price });
    else splits.splice(split, 1);
  }
  return jumps;
}

function unadjusted(found: readonly Found[]): Warning[] {
  if (found.length === 0) return [];
  const splits = found.filter(({ action }) => isSplit(action));
  const dividends = found.length - splits.length;
  const what = [splits.length && counted(splits.length, "split"), dividends && counted(dividends, "dividend")];
  const { name, action, zone } = splits[0] ?? found[0]!;
  const names = someOf(found.map((one) => one.name));
  const example = `${found.length > 1 ? "one is " : ""}${names === name ? "" : `${name}'s `}on ${formatTime(action.time, zone)}`;
  const message = `The prices of ${names} are not adjusted for ${what.filter(Boolean).join(" and ")} (${example}), so the figures count them as moves of the price. Use data.adjust().`;
  return [{ code: "unadjusted", message }];
}

/** `"unadjusted"` and `"price-jump"`. A jump that a known split explains is not reported twice. */
export function warningsOfCloses(columns: readonly NamedCloses[], index: TimeIndex, paysDividends: boolean): Warning[] {
  const actions: Found[] = [];
  let jumps: Jump[] = [];
  // The variants of one symbol share its array.
  for (const column of new Map(columns.map((own) => [own.close, own])).values()) {
    const { name, basis } = column;
    const own = actionsWithin(column, index);
    const zone = basis?.zone ?? (index.dated ? index.zone : (basis?.actionZone ?? "UTC"));
    const isTold = (action: CorporateAction): boolean =>
      column.splitTimes?.includes(action.time) || (paysDividends && !isSplit(action));
    for (const action of own) if (!isTold(action)) actions.push({ name, action, zone });
    jumps = jumps.concat(jumpsOf(column, index, own.filter(isSplit)));
  }
  const warnings = unadjusted(actions);
  if (jumps.length === 0) return warnings;
  const size = ({ before, price }: Jump): number => Math.abs(Math.log(price / before));
  const { name, when, before, price } = jumps.reduce((most, jump) => (size(jump) > size(most) ? jump : most));
  const others =
    jumps.length > 1 ? `, the largest of ${counted(jumps.length, "jump")} in ${someOf(jumps.map((j) => j.name))}` : "";
  const message = `The close of ${name} jumps from ${formatNumber(before)} to ${formatNumber(price)} ${when}${others}. If that is a split or a bad price and no real move, the figures are wrong: check the prices.`;
  return [...warnings, { code: "price-jump", message }];
}

/** A symbol has another calendar if it lacks more than this share of the others' rows while it is listed. */
const MOST_LACKED = 0.01;

/** The columns that lack rows which others have. A late listing, an early end or one missed bar does not count. */
export function offCalendar(columns: readonly NamedCloses[]): NamedCloses[] {
  const closes = [...new Set(columns.map(({ close }) => close))];
  if (closes.length < 2 || !closes.some((close) => close.includes(NaN))) return [];
  const joint = rowsWithAny(closes) ?? Uint32Array.from(closes[0]!.keys());
  const lacking = closes.filter((close) => {
    if (!close.includes(NaN)) return false;
    const [first, last] = [close.findIndex(isPriced), close.findLastIndex(isPriced)];
    let [listed, lacked] = [0, 0];
    for (const row of joint) {
      if (row < first || row > last) continue;
      listed++;
      if (!isPriced(close[row]!)) lacked++;
    }
    return lacked > Math.max(1, MOST_LACKED * listed);
  });
  return columns.filter(({ close }) => lacking.includes(close));
}

/** @param consequence What follows from it, as whole sentences. */
export function mixedCalendars(off: readonly NamedCloses[], consequence: string): Warning[] {
  if (off.length === 0) return [];
  const message = `The symbols trade on different calendars: there are rows without a price for ${someOf(off.map(({ name }) => name))}. ${consequence}`;
  return [{ code: "mixed-calendars", message }];
}

/** What to call a column in a sentence. */
export const nameOfColumn = (labels: Frame["labels"], col: number): string =>
  labels.length === 1 && Object.keys(labels[0]!).length === 0
    ? "the series"
    : String(labels[col]!.symbol ?? labelText(labels[col]!, col));

const closesOf = ({ columns, labels }: Frame): NamedCloses[] =>
  columns.map((close, col) => ({ name: nameOfColumn(labels, col), close, basis: priceBasisOf(close) }));

/**
 * `"unadjusted"` and `"price-jump"`, for closes that were loaded or are views of such.
 * @param splitTimes For each column, the splits that the backtests allow for.
 */
export function priceWarnings(
  close: Frame,
  paysDividends = false,
  splitTimes: readonly (readonly number[])[] = [],
): Warning[] {
  const columns = closesOf(close).map((column, col) => ({ ...column, splitTimes: splitTimes[col] }));
  return warningsOfCloses(columns, close.index, paysDividends);
}

/** `"mixed-calendars"`, for closes that are used together. */
export function calendarWarnings(close: Frame, consequence: string): Warning[] {
  return mixedCalendars(offCalendar(closesOf(close)), consequence);
}
