// Fees that are more than a share of the value plus a fixed amount.
import { TAKE_PROFIT } from "@quantvine/signals/internal";
import { AT_OPEN, LIMIT } from "../book/ledger.js";
import type { Order } from "../book/order.js";
import type { Terms } from "../options/terms.js";
import type { Account, Leg } from "./account.js";

/** A column's fees on one row. */
export class Commission {
  readonly rate: number;
  readonly fixed: number;
  readonly perUnit: number;
  readonly least: number;
  /** The most, as a share of the value. */
  readonly cap: number;

  /** @param rested Whether the order made liquidity, and so pays `makerFees`. */
  constructor({ fees, fixedFees, broker }: Terms, row: number, rested: boolean) {
    const maker = rested ? (broker?.makerFees.at(row) ?? NaN) : NaN;
    this.rate = Number.isNaN(maker) ? fees.at(row) : maker;
    this.fixed = fixedFees.at(row);
    this.perUnit = broker?.feePerUnit.at(row) || 0;
    // Without a minimum, a rebate stays one.
    this.least = broker?.minFee.at(row) || -Infinity;
    this.cap = broker?.maxFeeRate.at(row) || Infinity;
  }

  /** @param unit The cash for one unit, which is negative for a future below zero. */
  of(units: number, unit: number): number {
    const value = units * Math.abs(unit);
    const fee = Math.max(value * this.rate + units * this.perUnit + this.fixed, this.least);
    return this.cap < Infinity ? Math.min(fee, value * this.cap) : fee;
  }

  /** The part of the fee that each unit adds. */
  each(unit: number): number {
    const fee = Math.abs(unit) * this.rate + this.perUnit;
    return this.cap < Infinity ? Math.min(fee, Math.abs(unit) * this.cap) : fee;
  }

  /** The most units for which `each` in cash apiece and the fee come to no more than a budget. */
  unitsWithin(budget: number, each: number, unit: number): number {
    const size = Math.abs(unit);
    const plain = (budget - this.fixed) / Math.max(each + size * this.rate + this.perUnit, 1e-9 * each);
    const capped = this.cap < Infinity ? budget / (each + size * this.cap) : 0;
    return Math.max(Math.min(plain, (budget - this.least) / each), capped, 0);
  }
}

/** Whether an order waited in the market. A limit that could trade when it was placed, and at the next price, did not. */
function hasRested({ phase }: Account, { type, stopType, cutRow, price, level, atOpen }: Order): boolean {
  if (type !== LIMIT) return stopType === TAKE_PROFIT && cutRow < 0;
  return !(atOpen && (phase === AT_OPEN || Math.abs(price - level) > 1e-12 * Math.abs(level)));
}

/** The fees of the order that is being executed. */
export function commissionOf(account: Account, leg: Leg, order: Order): Commission {
  return new Commission(leg.terms, account.row, hasRested(account, order));
}
