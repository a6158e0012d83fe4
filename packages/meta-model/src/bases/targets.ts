// What a base wants to hold at each close. Bases may trade by signals, weights or callbacks, so each is run on a paper
// account, and read from that.
import { InputError, isQuantvineError, type ColumnSelector, type Prices, type Warning } from "@quantvine/core";
import { Broadcast, Frame, inheritLookAhead, isArray, isTable, Mask, resolveColumns } from "@quantvine/core/internal";
import type { Portfolio } from "@quantvine/portfolio";
import { MISHAPS, mishapsOf, optionsOf, run, worthsOf } from "@quantvine/portfolio/internal";
import type { Params } from "@quantvine/research";
import { Backtester, failure, mapPrices, type Instructions } from "@quantvine/research/internal";
import { inherited, onPaper } from "./account-options.js";
import type { ReadyBase } from "./base.js";

/** A base's wishes, by symbol and row. */
export interface Targets {
  /** The fraction of the account's value to hold. */
  readonly weights: readonly Float64Array[];
  /** 1 where it trades. Between those rows the weights merely drift. */
  readonly trades: readonly Uint8Array[];
  /** Whether any of its orders filled inside a bar, which can be followed only after that bar. */
  readonly late: boolean;
  /** What changed its weights on paper, which the account that follows them cannot show. */
  readonly warnings: readonly Warning[];
}

const OF_PAPER = ["beyond-buying-power", "ambiguous-bars"] as const;

const SIGNALS = optionsOf("decision", "signal");

/** Moves what was decided on rows without a close to the next row with one, as an order for the next open would wait. */
function deferred({ options, source }: Instructions, place: string): Params {
  const { close } = options.data;
  if (source === "function" || !close.columns.some((column) => column.includes(NaN))) return {};
  const names = [...SIGNALS, "size"].filter((name) => isArray(options[name]) || isTable(options[name]));
  const shape = new Broadcast(place, { close, ...Object.fromEntries(names.map((name) => [name, options[name]])) });
  const copyOf = (name: string, col: number): Float64Array | Uint8Array => {
    const { values } = name === "size" ? shape.numbers(name, col) : shape.flags(name, col);
    return inheritLookAhead(values.slice(), options[name]);
  };
  const copies = close.columns.map((prices, col) => {
    const parts = names.map((name) => copyOf(name, col));
    const decides = (row: number): boolean =>
      parts.some((part, i) => (names[i] === "size" ? source === "orders" && !Number.isNaN(part[row]) : part[row]));
    for (let row = 0; row + 1 < prices.length; row++)
      if (Number.isNaN(prices[row]) && decides(row) && !decides(row + 1))
        for (const part of parts) part[row + 1] = part[row]!;
    return parts;
  });
  const tableOf = (name: string, columns: unknown[]): Frame | Mask =>
    name === "size" ? new Frame(columns as Float64Array[], close) : new Mask(columns as Uint8Array[], close);
  return Object.fromEntries(
    names.map((name, i) => [
      name,
      tableOf(
        name,
        copies.map((parts) => parts[i]),
      ),
    ]),
  );
}

function paperAccounts(base: ReadyBase, prices: Prices, shared: Params, account: Params, place: string): Portfolio[] {
  const { strategy, params, name } = base;
  const given = { ...shared, ...base.portfolio };
  const backtester = new Backtester(strategy, prices, given, place);
  const defaults = new Backtester(strategy, prices, inherited(account), place);
  return backtester.subjects.map((symbol, subject) => {
    try {
      const instructions = backtester.instruct(subject, params);
      const options = {
        ...defaults.prepare(subject).options(),
        ...onPaper(instructions.options, account, name, place),
        ...deferred(instructions, place),
      };
      return backtester.onDataRows(subject, run(backtester.plan({ ...instructions, options } as Instructions)));
    } catch (error) {
      const ours = isQuantvineError(error) && "argument" in error && String(error.argument).startsWith("portfolio.");
      throw ours ? error : failure(strategy, `on ${symbol}`, params, error);
    }
  });
}

/**
 * A base that trades each symbol alone has an equal account for each, as in a sweep, and they are added up.
 * @param shared The options that every base gets.
 * @param account Those of the account that will follow it.
 */
function targetsOf(base: ReadyBase, prices: Prices, shared: Params, account: Params, place: string): Targets {
  const { rows } = prices.close;
  const value = new Float64Array(rows);
  const worths: Float64Array[] = [];
  const trades: Uint8Array[] = [];
  let late = false;
  const papers = paperAccounts(base, prices, shared, account, place);
  for (const paper of papers) {
    const own = paper.value().columns[0]!;
    for (let t = 0; t < rows; t++) value[t]! += Math.max(own[t]!, 0);
    const first = worths.length;
    for (const worth of worthsOf(paper)) {
      worths.push(worth);
      trades.push(new Uint8Array(rows));
    }
    const { orders } = paper;
    const [cols, filled, decided] = [orders.field("col"), orders.field("row"), orders.field("signalRow")];
    filled.forEach((row, i) => (trades[first + cols[i]!]![row] = 1));
    late ||=
      filled.some((row, i) => row !== decided[i]) ||
      (filled.length > 0 && paper.assumptions.fills !== "close") ||
      orders.field("stopType").some((type) => type !== "none");
  }
  for (const worth of worths) for (let t = 0; t < rows; t++) worth[t] = value[t]! > 0 ? worth[t]! / value[t]! : 0;
  const warnings = OF_PAPER.flatMap((code) => {
    const struck = papers.find((paper) => mishapsOf(paper) & (1 << MISHAPS.indexOf(code)));
    const message = struck?.warnings.find((warning) => warning.code === code)?.message;
    return message ? [{ code, message: `In the base "${base.name}": ${message}` }] : [];
  });
  return { weights: worths, trades, late, warnings };
}

/** The wishes of a base that sees and trades only some of the symbols. It holds none of the others. */
export function targetsAmong(
  symbols: ColumnSelector | undefined,
  base: ReadyBase,
  prices: Prices,
  shared: Params,
  account: Params,
  place: string,
): Targets {
  if (symbols === undefined) return targetsOf(base, prices, shared, account, place);
  const { labels, rows } = prices.close;
  const cols = [...new Set(resolveColumns(labels, symbols, place))];
  if (cols.length === 0)
    throw new InputError({ code: "empty", place, argument: "symbols", value: symbols, expected: "at least one" });
  const layout = { index: prices.close.index, labels: cols.map((col) => labels[col]!) };
  const some = mapPrices(
    prices,
    ({ columns }) =>
      new Frame(
        cols.map((col) => columns[col]!),
        layout,
      ),
  );
  const { weights, trades, ...rest } = targetsOf(base, some, shared, account, place);
  return {
    weights: labels.map((_, col) => weights[cols.indexOf(col)] ?? new Float64Array(rows)),
    trades: labels.map((_, col) => trades[cols.indexOf(col)] ?? new Uint8Array(rows)),
    ...rest,
  };
}
