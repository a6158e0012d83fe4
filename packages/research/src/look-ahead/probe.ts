import { QuantvineError, std, type Prices } from "@quantvine/core";
import { ResultCache, spread } from "@quantvine/core/internal";
import type { Portfolio } from "@quantvine/portfolio";
import { cutOptions, hasCallbacks, leftOpen, run, type Plan } from "@quantvine/portfolio/internal";
import { failure } from "../backtest/failure.js";
import { decide, instruct, planOf, type Answer, type Instructions } from "../backtest/instruct.js";
import type { Subject } from "../backtest/subject.js";
import type { Params, Strategy } from "../strategies/strategy.js";
import { eventRows, firstDifference, flatten, type Difference, type Series } from "./compare.js";
import { otherPrices, splice } from "./futures.js";

/** A decision that changed with rows that it could not have known. */
export interface Finding extends Difference {
  /** The last row that was left as it is. */
  readonly cutRow: number;
  readonly cause: "laterPrices" | "ownBar" | "endOfData";
}

type Variant = [cause: Finding["cause"], seen: () => Subject];

/** Once a leak is found, up to this many rows before it are tried one by one for an earlier one. */
const MOST_REFINED = 1000;

/** Whether fill prices keep much closer to the opens than to the closes, as opens with a spread added do. */
function followsOpen(
  fills: Float64Array | undefined,
  { open, close }: { open: Float64Array | undefined; close: Float64Array },
): boolean {
  if (!fills || !open) return false;
  // The side of a spread may vary, so it is the size of the gap that must be steady.
  const scatter = (from: Float64Array): number => std(fills.map((fill, t) => Math.abs(Math.log(fill / from[t]!))));
  return scatter(open) < 0.5 * scatter(close);
}

/** Tests one combination on one subject. */
export class Probe {
  readonly #prices: Prices;
  #others: readonly Prices[] | undefined;
  readonly #cache = new ResultCache(0);
  readonly #decisions: Map<string, Series>;
  readonly #instructions: Instructions;
  /** Whether a row fills at its own open, high or low, so that deciding it must know nothing of that bar but the open. */
  readonly #fillsEarly: (row: number) => boolean;
  readonly #tried = new Set<number>();
  /** The backtest on the real prices. */
  readonly portfolio: Portfolio;
  first: Finding | undefined;
  /** The latest error that the strategy threw on other prices. */
  refusal: unknown;

  constructor(
    readonly strategy: Strategy,
    readonly subject: Subject,
    readonly values: Params,
  ) {
    const { prices, place } = subject;
    this.#prices = prices;
    try {
      const answer = this.#decide(subject);
      this.#decisions = flatten(answer.decided);
      // A strategy may write into the same arrays on its next call.
      for (const [key, series] of this.#decisions)
        this.#decisions.set(key, { ...series, values: structuredClone(series.values) });
      this.#instructions = instruct(strategy, subject, values, answer);
      const plan = this.#plan(this.#instructions);
      this.portfolio = run(plan);
      const nearOpen = plan.terms.some(({ price }, col) => followsOpen(price.values, plan.markets[col]!));
      this.#fillsEarly = (row) =>
        plan.timing === "open" ||
        nearOpen ||
        plan.terms.some(({ price }, col) => {
          const { open, high, low, close } = plan.markets[col]!;
          const fill = price.values?.[row];
          return (
            fill !== undefined && fill !== close[row] && [open, high, low].some((prices) => prices?.[row] === fill)
          );
        });
    } catch (error) {
      throw failure(strategy, `on ${subject.name}`, values, error);
    }
    const unstable = this.#compare(subject, prices.close.rows - 1);
    if (!unstable) return;
    const message = `${place}: the strategy "${strategy.name}" gave other ${unstable.signal} at row ${unstable.row} when it was run twice on the same prices, so it cannot be checked. Seed whatever is random in it, and keep no state between calls.`;
    throw new QuantvineError("not-repeatable", message);
  }

  get cuts(): number {
    return this.#tried.size;
  }

  #decide(seen: Subject): Answer {
    return decide(this.strategy, seen, this.values, this.#cache);
  }

  #plan({ options, source }: Instructions): Plan {
    return planOf(this.strategy, { options: { ...options, allowLookAhead: true }, source }, this.subject.place);
  }

  /** What callbacks do on the real prices up to a row: the orders that fill, and those and the stops that are left. */
  #conduct(
    answer: Answer,
    length: number,
    cut: number,
  ): { rows: Float64Array; fills: Map<string, Series>; left: Map<string, Series> } {
    const { strategy, subject, values } = this;
    const decided = cutOptions(answer.decided, length, { start: 0, end: cut + 1 }, subject.place);
    const portfolio = run(this.#plan(instruct(strategy, subject.upTo(cut + 1), values, { ...answer, decided })));
    const { orders } = portfolio;
    const sides = orders.field("side").map((side) => (side === "buy" ? 1 : -1));
    return {
      rows: orders.field("row"),
      fills: flatten({
        sides,
        ...Object.fromEntries((["row", "col", "size", "price"] as const).map((name) => [name, orders.field(name)])),
      }),
      left: flatten(leftOpen(portfolio)),
    };
  }

  /** The first decision up to `cut` that is not the same on these prices as on the real ones. */
  #compare(seen: Subject, cut: number): Difference | undefined {
    const answer = this.#decide(seen);
    const difference = firstDifference(this.#decisions, flatten(answer.decided), cut + 1);
    if (difference || !hasCallbacks(this.#instructions.options)) return difference;
    const real = this.#conduct(this.#decide(this.subject), this.#prices.close.rows, cut);
    const other = this.#conduct(answer, seen.prices.close.rows, cut);
    const order = firstDifference(real.fills, other.fills, Math.max(real.rows.length, other.rows.length))?.row;
    if (order === undefined && !firstDifference(real.left, other.left, 1)) return undefined;
    const row = order === undefined ? cut : Math.min(real.rows[order] ?? cut, other.rows[order] ?? cut);
    return { signal: "orders", column: undefined, row };
  }

  /** The bars with other prices after a row, and with other ones from its open on if it fills there. */
  #altered(cut: number): Variant[] {
    const { subject } = this;
    const others = (this.#others ??= [otherPrices(this.#prices, 1), otherPrices(this.#prices, -1)]);
    const variants = (cause: Finding["cause"]): Variant[] =>
      others.map((other) => [cause, () => subject.withPrices(splice(this.#prices, other, cut, cause === "ownBar"))]);
    return [...variants("laterPrices"), ...(this.#fillsEarly(cut) ? variants("ownBar") : [])];
  }

  /** Tries no rows at all after this one, and unless told otherwise, other ones. */
  #cutAt(cut: number, alter = true): void {
    if (this.#tried.has(cut)) return;
    const ended: Variant = ["endOfData", () => this.subject.upTo(cut + 1)];
    for (const [cause, seen] of [...(alter ? this.#altered(cut) : []), ended]) {
      let difference: Difference | undefined;
      try {
        difference = this.#compare(seen(), cut);
      } catch (error) {
        // A strategy may refuse too few rows, or prices unlike any that it was written for.
        this.refusal = error;
        continue;
      }
      this.#tried.add(cut);
      if (!difference) continue;
      const { first } = this;
      const surer = difference.row === first?.row && first.cause === "endOfData" && cause !== "endOfData";
      if (!first || difference.row < first.row || surer) this.first = { ...difference, cutRow: cut, cause };
    }
  }

  /** The rows on which each of the strategy's arrays changes, and those on which it placed orders. */
  #events(): number[][] {
    const placed = Array.from(this.portfolio.orders.field("signalRow"));
    return [...eventRows(this.#decisions), placed].filter((rows) => rows.length > 0);
  }

  /** Only ends the data, until something changes: at the given rows, and at up to `count` from `start` on where signals fire. */
  searchEndings(rows: readonly number[], start: number, count: number): void {
    const last = this.#prices.close.rows - 2;
    const events = this.#events().map((own) => own.filter((row) => row >= start && row <= last));
    const fired = events.flatMap((own) => [...spread(own, Math.ceil(count / events.length))]);
    for (const cut of [...rows, ...spread(fired, count)]) if (cut <= last && !this.first) this.#cutAt(cut, false);
  }

  /** Cuts at about `count` rows: where signals fire, and evenly over all. */
  search(count: number): void {
    const last = this.#prices.close.rows - 2;
    const everyRow = (end: number): Uint32Array => new Uint32Array(Math.max(0, end)).map((_, row) => row);
    const events = this.#events();
    const share = Math.ceil(count / (3 * Math.max(1, events.length)));
    const fired = events.flatMap((rows) => [...rows.slice(0, share), ...spread(rows, share)]);
    const cuts =
      last < count
        ? everyRow(last + 1)
        : [...spread(fired, count), ...spread(everyRow(last + 1), Math.ceil(count / 3))];
    for (const cut of Uint32Array.from(cuts).sort()) if (cut <= last) this.#cutAt(cut);
    if (!this.first) return;
    for (const cut of spread(everyRow(this.first.row), Math.min(MOST_REFINED, 4 * count)))
      if (cut < this.first.row) this.#cutAt(cut);
  }
}
