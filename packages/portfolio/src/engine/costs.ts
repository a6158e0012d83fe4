import type { Terms } from "../options/terms.js";

const NAMES = [
  "fees",
  "fixedFees",
  "slippage",
  "minSize",
  "maxSize",
  "sizeGranularity",
  "allowPartial",
  "leverage",
] as const;

/** A column's costs and limits on one row, as plain fields. Where none varies by row, they are read once. */
export class Costs {
  fees = NaN;
  fixedFees = NaN;
  slippage = NaN;
  minSize = NaN;
  maxSize = NaN;
  sizeGranularity = NaN;
  allowPartial = NaN;
  leverage = NaN;
  readonly varies: boolean;

  constructor(
    private readonly terms: Terms,
    row: number,
  ) {
    this.varies = NAMES.some((name) => terms[name].values !== undefined);
    this.moveTo(row);
  }

  /** These costs, or the other's if they are the same on every row. Columns that share them keep them in the cache. */
  orSame(other: Costs | undefined): Costs {
    if (other === undefined || this.varies || other.varies) return this;
    return NAMES.every((name) => Object.is(this[name], other[name])) ? other : this;
  }

  moveTo(row: number): void {
    const { terms } = this;
    this.fees = terms.fees.at(row);
    this.fixedFees = terms.fixedFees.at(row);
    this.slippage = terms.slippage.at(row);
    this.minSize = terms.minSize.at(row);
    this.maxSize = terms.maxSize.at(row);
    this.sizeGranularity = terms.sizeGranularity.at(row);
    this.allowPartial = terms.allowPartial.at(row);
    this.leverage = terms.leverage.at(row);
  }
}

/**
 * The order that is being executed, as its steps work it out. They share these fields and pass no numbers, because V8
 * allocates for each fractional number that crosses a call which it did not inline.
 */
export class Fill {
  /** 1 to buy, -1 to sell. */
  side = 1;
  /** The units asked for, and those that are left after each limit. Both are positive. */
  wanted = NaN;
  units = NaN;
  /** What the position allows of the units asked for, and what must wait for the next bar. */
  asked = NaN;
  rest = 0;
  /** The most units that the account can pay for. */
  affordable = NaN;
  /** The price after slippage, and the cash for one unit at it. */
  price = NaN;
  unit = NaN;
  fees = NaN;
}
