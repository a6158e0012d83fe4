import { InputError } from "@quantvine/core";
import { benchmarkReturnsOf, isFlatOutside } from "../analysis/benchmark.js";
import { ownViewOf, ratesOf, type OwnView } from "../analysis/own-view.js";
import { copyTrade } from "../analysis/position-tracker.js";
import { depositsOf, fillEquity, fillReturns, fillValue, forEachHolding, type Equity } from "../analysis/series.js";
import { forEachExit, type Trade } from "../analysis/trades.js";
import { tradedOf } from "../analysis/weights.js";
import { booksOf, initCashOf, type Book, type Results } from "../book/book.js";
import { DEPOSIT, FIRST_FLOW, FLOW_KINDS, kindAt, WIDTH } from "../book/ledger.js";
import { AnnualTerms } from "./annual-terms.js";
import type { Metric, MetricInput } from "./metric.js";
import { loneReturnOf, momentsOf, SHORTCUTS, type Moments, type Shortcuts } from "./moments.js";
import { builtInMetrics } from "./registry.js";

/** One group's figures, in two buffers that the next group takes over. */
class GroupInput extends AnnualTerms implements MetricInput, Shortcuts {
  readonly books: readonly Book[];
  /** Null until it is asked for. */
  #moments: Moments | undefined | null = null;
  #equity: Equity | undefined;
  #returns: Float64Array | undefined;
  #profits: Float64Array | undefined;
  #trades: MetricInput["trades"] | undefined;

  constructor(
    readonly own: OwnView,
    readonly results: Results,
    place: string,
    strict: boolean,
    readonly buffers: readonly [Float64Array, Float64Array],
  ) {
    const { books, periodsPerYear } = own;
    super({ periodsPerYear, riskFreeRate: ratesOf(books, results) ?? results.riskFreeRate }, place, strict);
    this.books = books;
  }

  #measured(): Equity {
    return (this.#equity ??= fillEquity(this.books, this.buffers[0]));
  }

  get moments(): Moments | undefined {
    const { books } = this;
    if (this.#moments === null) this.#moments = books.length === 1 ? momentsOf(books[0]!) : undefined;
    return this.#moments;
  }
  get equity(): Float64Array {
    return this.#measured().curve;
  }
  get startEquity(): number {
    return this.#measured().start;
  }
  get returns(): Float64Array {
    return (this.#returns ??= fillReturns(this.equity, this.startEquity, this.buffers[1]));
  }
  get benchmarkReturns(): Float64Array {
    return benchmarkReturnsOf(this.books, this.buffers[0].length, isFlatOutside(this.results));
  }
  get periods(): number {
    return this.own.periods;
  }
  get durations(): Float64Array {
    const { durations, periods, index } = this.own;
    return durations ?? new Float64Array(index.length).fill(1, index.length - periods);
  }
  get traded(): Float64Array {
    return tradedOf(this.books, this.buffers[0].length);
  }
  get trades(): MetricInput["trades"] {
    return (this.#trades ??= this.books.flatMap((book) => {
      const byColumn = book.cols.map((): Trade[] => []);
      forEachExit(book, false, (trade, member) => void byColumn[member]!.push(copyTrade(trade)));
      return byColumn.flat();
    }));
  }
  get profits(): Float64Array {
    if (this.#profits) return this.#profits;
    const profits = new Float64Array(this.books.reduce((most, { ledger }) => most + ledger.length / WIDTH, 0));
    let count = 0;
    for (const book of this.books) forEachExit(book, false, (trade) => void (profits[count++] = trade.pnl));
    return (this.#profits = profits.subarray(0, count));
  }
  get loneReturn(): number | undefined {
    return this.#moments?.totalReturn ?? (this.books.length === 1 ? loneReturnOf(this.books[0]!) : undefined);
  }
  get profit(): number {
    const { books, buffers } = this;
    const rows = buffers[0].length;
    const paidIn = initCashOf(books) + (depositsOf(books, rows)?.reduce((sum, amount) => sum + amount, 0) ?? 0);
    return (fillValue(books, new Float64Array(rows)).at(-1) ?? paidIn) - paidIn;
  }
  get invested(): Float64Array {
    const invested = new Float64Array(this.buffers[0].length);
    for (const book of this.books)
      forEachHolding(book, invested.length, (_, from, to) => void invested.fill(1, from, to));
    return invested;
  }
}

/** A view whose arrays are copies, each made once, for code that might change or keep them. */
function privateView(input: MetricInput): MetricInput {
  const copies = new Map<PropertyKey, unknown>();
  return new Proxy({} as MetricInput, {
    get(_, key) {
      // Code that alters the input and passes it to a built-in metric must not have it answered from the ledger.
      if (SHORTCUTS.includes(key)) return undefined;
      if (!copies.has(key)) {
        const part = input[key as keyof MetricInput];
        copies.set(
          key,
          part instanceof Float64Array
            ? part.slice()
            : key === "trades"
              ? input.trades.map((trade) => ({ ...trade }))
              : part,
        );
      }
      return copies.get(key);
    },
  });
}

export function measure(metric: Metric, input: MetricInput, place: string): number {
  const value: unknown = metric.compute(builtInMetrics.has(metric) ? input : privateView(input));
  if (typeof value === "number") return value;
  throw new InputError({
    code: "wrong-type",
    place,
    argument: `the result of the metric "${metric.name}"`,
    value,
    expected: "a number",
    remedy: "Return NaN where it is not defined.",
  });
}

/** Buffers longer than this are not kept between calls. */
const MOST_KEPT = 1 << 18;
let spare: [Float64Array, Float64Array] | undefined;

const CASH_INTEREST = FIRST_FLOW + FLOW_KINDS.indexOf("cashInterest");

/** Whether some accounts never left cash, and earned interest on it. Their steady return would win any ratio. */
function earnedOnlyInterest(books: readonly Book[]): boolean {
  let earned = false;
  for (const { ledger } of books) {
    for (let at = 0; at < ledger.length; at += WIDTH) {
      if (kindAt(ledger, at) === CASH_INTEREST) earned = true;
      else if (kindAt(ledger, at) !== DEPOSIT) return false;
    }
  }
  return earned;
}

const isRatio = (metric: Metric): boolean => builtInMetrics.has(metric) && metric.name.endsWith("Ratio");

/** Each metric for each group. No series is kept, so memory does not grow with the columns. */
export function measureGroups(
  results: Results,
  metrics: readonly Metric[],
  place: string,
  strict: boolean,
): Float64Array[] {
  const rows = results.index.length;
  const buffers: NonNullable<typeof spare> =
    spare?.[0].length === rows ? spare : [new Float64Array(rows), new Float64Array(rows)];
  spare = undefined;
  const figures = metrics.map(() => new Float64Array(results.groups.length));
  for (let group = 0; group < results.groups.length; group++) {
    const own = ownViewOf(results, booksOf(results, group));
    const { length } = own.index;
    const room =
      length === rows ? buffers : ([buffers[0].subarray(0, length), buffers[1].subarray(0, length)] as const);
    // Too few rows for a year to be inferred is not the caller's omission.
    const input = new GroupInput(own, results, place, strict && !results.index.dated, room);
    const tookNoRisk = earnedOnlyInterest(own.books);
    for (let i = 0; i < metrics.length; i++)
      figures[i]![group] = tookNoRisk && isRatio(metrics[i]!) ? NaN : measure(metrics[i]!, input, place);
  }
  if (rows <= MOST_KEPT) spare = buffers;
  return figures;
}
