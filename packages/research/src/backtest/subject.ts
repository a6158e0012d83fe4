import type { Prices } from "@quantvine/core";
import {
  Broadcast,
  Frame,
  inheritLookAhead,
  isPerColumn,
  isPlainObject,
  isTable,
  notePriceBasis,
  priceBasisOf,
} from "@quantvine/core/internal";
import {
  checkedStart,
  cutOptions,
  cutStart,
  detailOfColumn,
  renumbered,
  rowOfStart,
} from "@quantvine/portfolio/internal";
import { cutPrices, mapPrices, ownPrices, symbolsOf } from "../bars.js";
import type { Params, Strategy } from "../strategies/strategy.js";
import { applyMoves, findMoves, type Moves } from "./between-bars.js";
import { Calendar } from "./calendar.js";
import { hasDataRows, onOwnRows } from "./own-rows.js";

/** The name of the one result row of a strategy that trades all symbols together. */
export const UNIVERSE = "universe";

/** What each result row is of: the symbols, or the universe. */
export function subjectNames(strategy: Strategy, prices: Prices): string[] {
  return strategy.scope === "universe" ? [UNIVERSE] : symbolsOf(prices);
}

/** One symbol's part of an option that has a value for each, however deep it lies. */
function columnOf(option: unknown, close: Frame, col: number, argument: string, place: string): unknown {
  if (argument === "detail") return option;
  if (isTable(option) || isPerColumn(option)) {
    if ((argument === "benchmark" || argument === "riskFreeRate") && isTable(option) && option.cols === 1)
      return option;
    return new Broadcast(place, { close, [argument]: option }).at(argument, col);
  }
  if (Array.isArray(option) && option.some(isPlainObject))
    return option.map((item) => columnOf(item, close, col, argument, place));
  if (!isPlainObject(option)) return option;
  return Object.fromEntries(
    Object.entries(option).map(([name, value]) => [name, columnOf(value, close, col, name, place)]),
  );
}

/** Picks one symbol's finer bars. The same ones give the same object, so that a plan can be used again. */
function detailPicker(close: Frame, col: number, place: string): (detail: unknown) => unknown {
  let last: { detail: unknown; own: Prices } | undefined;
  return (detail) => {
    if (!last || last.detail !== detail) last = { detail, own: detailOfColumn(detail, close, col, place) };
    return last.own;
  };
}

/** What one backtest trades, a symbol or the universe, on its own bars. */
export class Subject {
  #options: Params | undefined;
  #onDataRows: Prices | undefined;

  private constructor(
    readonly name: string,
    /** A copy that nothing else can change. */
    readonly prices: Prices,
    readonly calendar: Calendar,
    /** The caller's options for the simulator, on the data's rows. */
    readonly given: Params,
    readonly place: string,
    /** Its columns of the data. */
    private readonly data: Prices,
    /** Its part of finer bars that are given for all the data's symbols. */
    readonly detailOf: (detail: unknown) => unknown,
    /** The subject that this is the first bars of. */
    readonly whole?: Subject,
  ) {}

  static of(strategy: Strategy, data: Prices, options: Params, position: number, place: string): Subject {
    const alone = strategy.scope !== "universe";
    const one = ({ columns, index, labels }: Frame): Frame =>
      new Frame([columns[position]!], { index, labels: [labels[position]!] });
    const all = alone ? mapPrices(data, one) : data;
    checkedStart(options.tradeFrom, data.close.index, place);
    const calendar = Calendar.of(all);
    const own = mapPrices(all, ({ columns, labels }) => {
      const taken = columns.map((column) => notePriceBasis(calendar.take(column), priceBasisOf(column)));
      return new Frame(taken, { index: calendar.index, labels });
    });
    const given = alone ? (columnOf(options, data.close, position, "portfolio", place) as Params) : options;
    const detailOf = alone ? detailPicker(data.close, position, place) : (detail: unknown): unknown => detail;
    const name = subjectNames(strategy, data)[position]!;
    return new Subject(name, ownPrices(own, place), calendar, given, place, all, detailOf);
  }

  /** The same subject as it was known after its first `end` bars. */
  upTo(end: number): Subject {
    const prices = ownPrices(cutPrices(this.prices, { start: 0, end }), this.place);
    return new Subject(
      this.name,
      prices,
      this.calendar.upTo(end),
      this.given,
      this.place,
      this.data,
      this.detailOf,
      this.whole ?? this,
    );
  }

  /** The same subject with other prices on the same bars. They are not checked. */
  withPrices(prices: Prices): Subject {
    return new Subject(
      this.name,
      prices,
      this.calendar,
      this.given,
      this.place,
      this.data,
      this.detailOf,
      this.whole ?? this,
    );
  }

  /** These bars on the data's rows, for a strategy that counts those. */
  get pricesOnDataRows(): Prices {
    const { prices, calendar, data } = this;
    const end = calendar.span;
    return (this.#onDataRows ??= mapPrices(cutPrices(data, { start: 0, end }), (frame, field) => {
      const columns = frame.columns.map((column, col) => {
        const [copy, own] = [inheritLookAhead(column.slice(), column), prices[field as "close"].columns[col]!];
        own.forEach((value, bar) => (copy[calendar.dataRow(bar)] = value));
        return copy;
      });
      return new Frame(columns, frame);
    }));
  }

  /** The decisions that a backtest's options hold for rows between these bars. */
  movesOf(options: Params): Moves | undefined {
    const { calendar, whole = this, prices, place } = this;
    const onDataRows = (length: number): boolean =>
      length !== calendar.index.length && (calendar.countsDataRows(length) || whole.calendar.countsDataRows(length));
    return findMoves(options, calendar, prices.close.labels, onDataRows, place);
  }

  /** Options that the caller gave or swept, which count rows as the data does, for these bars. */
  fit(options: Params, moves?: Moves): Params {
    const { whole, calendar, place } = this;
    if (whole) {
      const rows = { start: 0, end: calendar.index.length };
      return cutOptions(whole.fit(options, moves), whole.calendar.index.length, rows, place);
    }
    const own = this.fromDataRows(options, moves);
    return own.detail === undefined ? own : { ...own, detail: this.detailOf(own.detail) };
  }

  /** Options whose arrays, rows and callbacks go by the data's rows up to the last of these bars, for the bars alone. */
  fromDataRows(given: Params, moves: Moves | undefined): Params {
    const { calendar, place } = this;
    const options = given.tradeFrom === undefined ? given : { ...given, tradeFrom: this.#startOnBars(given.tradeFrom) };
    if (!calendar.rows) return options;
    const own = onOwnRows(applyMoves(options, moves, calendar, place), calendar, place);
    const numbering = { rowOf: (bar: number): number => calendar.dataRow(bar), dated: calendar.index.dated };
    // Rows in an array along the data's have been moved with it.
    const barOf = hasDataRows(options.dtStop, calendar) ? Number : (row: number): number => calendar.barFrom(row);
    return renumbered(own, numbering, barOf, place);
  }

  /** A time, or a row of the data, as one of these bars. Prices that end before it are all warm-up. */
  #startOnBars(tradeFrom: unknown): unknown {
    const { calendar, place } = this;
    const found = rowOfStart(tradeFrom, calendar.index, place);
    const row = isPlainObject(tradeFrom) ? calendar.barFrom(found) : found;
    return cutStart({ row }, { start: 0, end: calendar.index.length });
  }

  /** The first bar that the caller's options, with any that are swept, let it trade on; its length if there is none. */
  firstBar(swept: Params = {}): number {
    const { tradeFrom } = { ...this.given, ...swept };
    const { index } = this.calendar;
    return Math.min(rowOfStart(this.fit({ tradeFrom }).tradeFrom, index, this.place), index.length);
  }

  /** The caller's options on these bars. Without moves, they are the same objects each time. */
  options(moves?: Moves): Params {
    return moves ? this.fit(this.given, moves) : (this.#options ??= this.fit(this.given));
  }
}
