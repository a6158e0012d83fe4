// What a worker runs for `inParallel`. Not public API.
import { openOnce } from "@quantvine/execution/internal";
import type { Book } from "./book/book.js";
import { simulate } from "./engine/loop.js";
import { planners } from "./entry-points.js";
import { portfolioFromJson } from "./portfolio.js";

export interface SharedRun {
  readonly name: keyof typeof planners;
  readonly options: object;
  /** A saved portfolio to continue from. */
  readonly earlier: string | undefined;
}

/** The parts of a book that the parent does not have already. */
export type Simulated = Pick<Book, "ledger" | "live">;

const planOf = openOnce(({ name, options, earlier }: SharedRun) =>
  planners[name]({ ...options, continueFrom: earlier && portfolioFromJson(earlier) }),
);

export function simulateAccount(position: number, run: SharedRun): Simulated {
  const plan = planOf(run);
  const { ledger, live } = simulate(plan, plan.accounts[position]!);
  return { ledger, live };
}
