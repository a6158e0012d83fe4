// An array along the data's rows can hold a decision on a row where the subject has no price. If orders fill on the
// next bar, that one waits for it and replaces any before it, just as if it had been made on the bar before.
import type { Frame, Label, Mask } from "@quantvine/core";
import { inheritLookAhead, isArray, isPlainObject, isTable, TimeIndex, toNumbers } from "@quantvine/core/internal";
import { Frame as FrameClass, Mask as MaskClass } from "@quantvine/core/internal";
import { fillsLater, optionsOf } from "@quantvine/portfolio/internal";
import type { Params } from "../strategies/strategy.js";
import type { Calendar } from "./calendar.js";

const SIGNALS = optionsOf("decision", "signal");
const SIZES = optionsOf("decision", "size");
/** What the simulator reads on the row of a decision. */
const READ_WITH_DECISION = [...SIGNALS, ...SIZES, ...optionsOf("decision", "stop", "deadline", "level")];

/** Whether a backtest's orders come from signals, and not from sizes or an order function. */
export function isSignalled(options: Params): boolean {
  for (const name of SIGNALS) if (options[name] !== undefined) return true;
  return options.signal !== undefined;
}

type Column = Float64Array | Uint8Array;

/** For each of a subject's columns, the rows whose decisions count as made on one of its bars. */
export interface Moves {
  readonly labels: readonly Label[];
  readonly byColumn: readonly (readonly [from: number, to: number])[][];
}

export const lengthOf = (option: unknown): number =>
  isTable(option) ? option.rows : isArray(option) ? option.length : NaN;

export const toColumn = (array: unknown, argument: string, place: string): Column =>
  array instanceof Uint8Array ? array : toNumbers(array, { place, argument });

function columnFor(option: unknown, labels: readonly Label[], col: number, name: string, place: string): Column {
  if (!isTable(option)) return toColumn(option, name, place);
  const named = option.labels.findIndex(({ symbol }) => symbol !== undefined && symbol === labels[col]!.symbol);
  return option.columns[named] ?? option.columns[col] ?? option.columns[0]!;
}

/**
 * The last decision between each two bars, and before the first, which goes to that bar. Undefined if there is none.
 * @param onDataRows Whether an option of this length runs along the data's rows.
 */
export function findMoves(
  options: Params,
  { rows, span }: Calendar,
  labels: readonly Label[],
  onDataRows: (length: number) => boolean,
  place: string,
): Moves | undefined {
  const signalled = isSignalled(options);
  const names = (signalled ? SIGNALS : SIZES).filter((name: string) => onDataRows(lengthOf(options[name])));
  if (!rows || names.length === 0 || !fillsLater(options)) return undefined;
  const byColumn = labels.map((_, col) => {
    const parts = names.map((name) => columnFor(options[name], labels, col, name, place));
    const decides = (row: number): boolean =>
      parts.some((part) => (signalled ? part[row] : row < part.length && !Number.isNaN(part[row])));
    const moves: [number, number][] = [];
    rows.forEach((to, bar) => {
      const earliest = bar > 0 ? to : 0;
      let from = (rows[bar + 1] ?? span) - 1;
      while (from >= earliest && !decides(from)) from--;
      if (from >= earliest && from !== to) moves.push([from, to]);
    });
    return moves;
  });
  return byColumn.some((moves) => moves.length > 0) ? { labels, byColumn } : undefined;
}

function moved(option: unknown, name: string, moves: Moves, calendar: Calendar, place: string): unknown {
  const within = (part: unknown): unknown => moved(part, name, moves, calendar, place);
  if (Array.isArray(option) && option.some(isPlainObject)) return option.map(within);
  if (isPlainObject(option))
    return Object.fromEntries(Object.entries(option).map(([key, part]) => [key, within(part)]));
  const length = lengthOf(option);
  if (!calendar.countsDataRows(length)) return option;
  const { labels, byColumn } = moves;
  const columns = byColumn.map((own, col) => {
    const column = columnFor(option, labels, col, name, place);
    const copy = inheritLookAhead(column.slice(), column, option);
    for (const [from, to] of own) copy[to] = column[from]!;
    return copy;
  });
  if (!isTable(option) && columns.length === 1) return columns[0];
  const layout = { index: isTable(option) ? option.index : new TimeIndex(length), labels };
  const table: Frame | Mask =
    columns[0] instanceof Uint8Array
      ? new MaskClass(columns as Uint8Array[], layout)
      : new FrameClass(columns as Float64Array[], layout);
  return table;
}

/** The options with those decisions, and all that is read with them, copied to the bars that they count on. */
export function applyMoves(options: Params, moves: Moves | undefined, calendar: Calendar, place: string): Params {
  if (!moves) return options;
  const all = { ...options };
  for (const name of READ_WITH_DECISION) if (name in all) all[name] = moved(all[name], name, moves, calendar, place);
  return all;
}
