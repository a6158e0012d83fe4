import type { TimePlan } from "./plan-time.js";

/** One column of numbers to read. */
export interface ValuePlan {
  readonly position: number;
  readonly heading: string;
  /** `"close"` and the like, or an extra column's heading. */
  readonly field: string;
  /** Whose it is, in the wide forms. */
  readonly symbol?: string | undefined;
  readonly essential: boolean;
}

/** What to make of each column of a table. */
export interface Plan extends TimePlan {
  /** The column of symbols, or -1. */
  readonly symbol: number;
  readonly values: readonly ValuePlan[];
  /** Whether the only close is an adjusted one. */
  readonly adjusted: boolean;
  /** Further columns of times, which must agree with the first in every row. */
  readonly twins: readonly number[];
}
