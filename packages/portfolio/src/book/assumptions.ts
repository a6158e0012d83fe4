/** The terms that a run was simulated on. One that was not the same for all rows and columns is `"varies"`. */
export interface Assumptions {
  /** Whose defaults applied. */
  readonly conventions: string;
  /** When orders filled: `"nextOpen"`, `"close"` and so on, or `"prices"` for an array. */
  readonly fills: string;
  /** A fraction of each order's value. */
  readonly fees: number | "varies";
  /** Cash for each order. */
  readonly fixedFees: number | "varies";
  /** The other terms of the commission in words, such as `"0.005 a unit, at least 1 an order"`, or `"none"`. */
  readonly commission?: string;
  /** A fraction of each price. */
  readonly slippage: number | "varies";
  /** The sides that could be held: `"longOnly"`, `"shortOnly"` or `"both"`; `"unknown"` in a file that does not say. */
  readonly direction?: string;
  /** The most that positions could be worth, as a multiple of the account's value. */
  readonly leverage?: number | "varies" | "unknown";
  /** The stops in words, such as `"stop loss 5%, time stop 10 bars"`, or `"none"`. */
  readonly stops?: string;
  /** What the prices were adjusted for, as `Data.adjustment` gives it; `"unknown"` for bare arrays. */
  readonly adjustment?: string;
  /** Whether `cashDividends` was given, and not as 0, so that the prices need not allow for dividends. */
  readonly cashDividends?: boolean;
}

export const commonOf = <T>(values: readonly T[]): T | "varies" =>
  values.every((value) => value === values[0]) ? values[0]! : "varies";

/** What several runs agree on. */
export function commonAssumptions(all: readonly Required<Assumptions>[]): Required<Assumptions> {
  const names = Object.keys(all[0]!) as (keyof Assumptions)[];
  const common = Object.fromEntries(names.map((name) => [name, commonOf(all.map((own) => own[name]))]));
  return { ...common, cashDividends: all.every(({ cashDividends }) => cashDividends) } as Required<Assumptions>;
}
