// One account that holds what the chosen base holds.
import { InputError, type Prices } from "@quantvine/core";
import { Frame } from "@quantvine/core/internal";
import { fromOrders, type Portfolio } from "@quantvine/portfolio";
import { cutOptions, fillsLater, makePlan, type Plan } from "@quantvine/portfolio/internal";
import type { Params } from "@quantvine/research";
import { cutPrices } from "@quantvine/research/internal";
import type { Targets } from "./targets.js";

/** What an account's orders must allow for, by symbol and row. */
export interface Limits {
  /** The share of the account's value that a weight of 1 ties up. */
  margin(col: number, row: number): number;
  /** Whether an order would be dropped, for want of a close to fill at. */
  drops(col: number, row: number): boolean;
}

/** The account's terms on all the bars. */
export const planOfAccount = (prices: Prices, account: Params, place: string): Plan =>
  makePlan({ ...account, data: prices, size: NaN, cashSharing: true }, "orders", place);

/** A weight says nothing of the number of contracts where a price passes through zero. */
function refuseNegativePrices({ close }: Prices, place: string): void {
  close.columns.forEach((column, col) => {
    const row = column.findIndex((price) => price < 0);
    if (row < 0) return;
    const argument = `the close of ${close.names[col]} at ${close.index.format(row)}`;
    const remedy =
      "The meta-model holds shares of the account's value. Use a series that is adjusted by ratios, or leave those rows out.";
    throw new InputError({ code: "out-of-range", place, argument, value: column[row], expected: "at least 0", remedy });
  });
}

export function limitsOf(prices: Prices, account: Params, place: string): Limits {
  const { modes, terms, markets } = planOfAccount(prices, account, place);
  refuseNegativePrices(prices, place);
  const margin = (col: number, row: number): number => {
    const { broker, leverage, multiplier } = terms[col]!;
    if (!broker?.marginPerUnit) return 1 / leverage.at(row);
    const worth = markets[col]!.mark[row]! * multiplier;
    return worth > 0 ? broker.marginPerUnit.at(row) / worth : 0;
  };
  const waits = fillsLater(account);
  return {
    margin: (col, row) => (modes.margin ? margin(col, row) : 0),
    drops: (col, row) => !waits && Number.isNaN(prices.close.columns[col]![row]),
  };
}

/**
 * The target weights that follow each row's choice; NaN for no order. At a switch, every symbol that is or will be held
 * is brought to the new base's weight, so only the difference is traded. Between switches, the account trades when its
 * base does. An order that a shut market would drop is given on its next bar.
 *
 * A short that loses can grow beyond what an account may open. Joining such a base scales all its weights alike, where
 * the simulator would cut only the last leg of a hedge. Leaving one can keep a leg from reversing in full while another
 * still ties up the margin, so that switch is ordered again on the next row.
 * @param choices A base's position in `bases`; NaN keeps the one before.
 */
export function follow(bases: readonly Targets[], choices: Float64Array, limits: Limits): Float64Array[] {
  const orders = bases[0]!.weights.map(() => new Float64Array(choices.length).fill(NaN));
  const sides = new Int8Array(orders.length);
  const isOwed = new Uint8Array(orders.length);
  const tiedUp = ({ weights }: Targets, row: number): number =>
    weights.reduce((sum, column, col) => sum + Math.abs(column[row]!) * limits.margin(col, row), 0);
  let current: Targets | undefined;
  let repeats = false;
  for (let t = 0; t < choices.length; t++) {
    const base = choices[t]! >= 0 ? bases[choices[t]!] : current;
    if (!base) continue;
    const joins = base !== current || repeats;
    const excess = joins ? Math.max(tiedUp(base, t), 1) : 1;
    const isTight = base !== current && current !== undefined && orders.length > 1 && tiedUp(current, t) > 1;
    repeats = false;
    for (let col = 0; col < orders.length; col++) {
      const weight = base.weights[col]![t]!;
      if (!(joins || base.trades[col]![t] === 1 || isOwed[col])) continue;
      isOwed[col] = Number(limits.drops(col, t));
      if (isOwed[col] || (sides[col] === 0 && weight === 0)) continue;
      orders[col]![t] = weight / excess;
      repeats ||= isTight && weight * sides[col]! < 0;
      sides[col] = Math.sign(weight);
    }
    current = base;
  }
  return orders;
}

/** The mean of the bases' weights, traded whenever one of them trades that symbol. */
export function equalMix(bases: readonly Targets[]): Targets {
  const { weights, trades } = bases[0]!;
  return {
    weights: weights.map((x, col) =>
      x.map((_, t) => bases.reduce((sum, base) => sum + base.weights[col]![t]!, 0) / bases.length),
    ),
    trades: trades.map((x, col) => x.map((_, t) => Number(bases.some((base) => base.trades[col]![t])))),
    late: bases.some(({ late }) => late),
    warnings: [],
  };
}

/** The weights that follow one base from a row on. */
export function followOne(base: Targets, start: number, limits: Limits): Float64Array[] {
  return follow([base], new Float64Array(base.weights[0]!.length).fill(NaN, 0, start), limits);
}

/** Trades weights on shared cash, from the row `start` on. */
export function simulate(
  prices: Prices,
  weights: Float64Array[],
  account: Params,
  start: number,
  place: string,
): Portfolio {
  const { close } = prices;
  const rows = { start, end: close.rows };
  const options = cutOptions({ ...account, size: new Frame(weights, close) }, close.rows, rows, place);
  return fromOrders({
    ...options,
    data: start === 0 ? prices : cutPrices(prices, rows),
    sizeType: "targetPercent",
    cashSharing: true,
    callSeq: "auto",
  });
}
