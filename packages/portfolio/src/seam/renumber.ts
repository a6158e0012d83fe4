// Options that count rows, for a simulation that numbers its rows otherwise than whoever wrote them.
import { perColumn, type Frame, type Prices } from "@quantvine/core";
import { Frame as FrameClass, isPerColumn, isPlainObject, isTable, toNumbers } from "@quantvine/core/internal";
import type { Trade } from "../analysis/trades.js";
import type { Context } from "../options/context-types.js";
import { optionsOf } from "../options/lists.js";

type Options = Record<string, unknown>;

const HOOKS = optionsOf("callback", "hook");

export function hasCallbacks(options: object): boolean {
  return HOOKS.some((name) => (options as Options)[name] !== undefined);
}

/** A `dtStop` with the rows that it names moved, if it names any. */
export function moveDeadline(dtStop: unknown, move: (row: number) => number, place: string): unknown {
  if (!isPlainObject(dtStop) || !("row" in dtStop)) return dtStop;
  // What is no row is left for the simulator, to pass over or to refuse.
  const moved = (row: number): number => (Number.isInteger(row) && row >= 0 ? move(row) : row);
  const rows = dtStop.row;
  if (typeof rows === "number") return { ...dtStop, row: moved(rows) };
  if (isPerColumn(rows)) {
    const values = (rows.values as number[]).map(moved);
    const named = rows.symbols && Object.fromEntries(rows.symbols.map((symbol, i) => [symbol, values[i]!]));
    return { ...dtStop, row: perColumn(named ?? values) };
  }
  if (!isTable(rows)) return { ...dtStop, row: toNumbers(rows, { place, argument: "dtStop.row" }).map(moved) };
  const columns = (rows as Frame).columns.map((column) => column.map(moved));
  return { ...dtStop, row: new FrameClass(columns, rows) };
}

/** How callbacks number the simulation's rows. */
export interface Numbering {
  readonly rowOf: (row: number) => number;
  readonly dated: boolean;
  /** The bars before the simulation's first, which its history is to reach back into. */
  readonly earlier?: { readonly prices: Prices; readonly count: number };
}

function historyOf(context: Context, earlier: Numbering["earlier"]): Context["history"] {
  return (field, rows) => {
    const recent = context.history(field, rows);
    if (!earlier) return recent;
    const wanted = Math.min(earlier.count, (rows ?? Infinity) - recent.length);
    const before = earlier.prices[field]?.columns[context.col]!.subarray(earlier.count - wanted, earlier.count);
    if (!before?.length) return recent;
    const all = new Float64Array(before.length + recent.length);
    all.set(before);
    all.set(recent, before.length);
    return all;
  };
}

function viewOf(context: Context, numbering: Numbering, views: WeakMap<Context, Context>): Context {
  const known = views.get(context);
  if (known) return known;
  const { rowOf, dated, earlier } = numbering;
  const view = (other: Context): Context => viewOf(other, numbering, views);
  const moved = (trade: Trade | undefined): Trade | undefined =>
    trade && { ...trade, entryRow: rowOf(trade.entryRow), exitRow: rowOf(trade.exitRow) };
  const own: Partial<Record<string | symbol, () => unknown>> = {
    row: () => rowOf(context.row),
    time: () => (dated ? context.time : rowOf(context.time)),
    entryRow: () => rowOf(context.entryRow),
    trades: () => context.trades.map(moved),
    lastTrade: () => moved(context.lastTrade),
    lastPosition: () => moved(context.lastPosition),
    columns: () => context.columns.map(view),
    column: (): Context["column"] => (key) => view(context.column(key)),
    history: () => historyOf(context, earlier),
  };
  const proxy = new Proxy(context, {
    get(_, key) {
      if (Object.hasOwn(own, key)) return own[key]!();
      const value: unknown = context[key as keyof Context];
      return typeof value === "function" && key !== "state" ? value.bind(context) : value;
    },
    set: (_, key, value) => Reflect.set(context, key, value),
  });
  views.set(context, proxy);
  return proxy;
}

/**
 * Options whose callbacks go on counting rows as their author does, since they look their own arrays up by them.
 * @param simulated The simulation's number for a row of the author's.
 */
export function renumbered(
  options: Options,
  numbering: Numbering,
  simulated: (row: number) => number,
  place: string,
): Options {
  const moved = { ...options };
  if (options.dtStop !== undefined) moved.dtStop = moveDeadline(options.dtStop, simulated, place);
  const views = new WeakMap<Context, Context>();
  for (const name of HOOKS) {
    const callback = options[name];
    if (typeof callback === "function")
      moved[name] = (context: Context, result: unknown): unknown => callback(viewOf(context, numbering, views), result);
  }
  return moved;
}

/** Options for an account whose first row is the row `origin` of the strategy's prices. */
export function startingAt(options: Options, origin: number, prices: Prices, place: string): Options {
  if (origin === 0) return options;
  const numbering = {
    rowOf: (row: number): number => row + origin,
    dated: prices.close.index.dated,
    earlier: { prices, count: origin },
  };
  return renumbered(options, numbering, (row) => Math.max(row - origin, 0), place);
}
