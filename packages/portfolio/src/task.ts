// What a worker runs for `inParallel`. Not public API.
import type { Book } from "./book/book.js";
import { simulate } from "./engine/loop.js";
import { planners } from "./entry-points.js";
import type { Plan } from "./options/plan.js";
import { portfolioFromJson } from "./portfolio.js";

export interface SharedRun {
  readonly name: keyof typeof planners;
  readonly options: object;
  /** A saved portfolio to continue from. */
  readonly earlier: string | undefined;
}

/** The parts of a book that the parent does not have already. */
export type Simulated = Pick<Book, "ledger" | "live">;

const plans = new WeakMap<SharedRun, Plan>();

export function simulateAccount(position: number, run: SharedRun): Simulated {
  if (!plans.has(run))
    plans.set(run, planners[run.name]({ ...run.options, continueFrom: run.earlier && portfolioFromJson(run.earlier) }));
  const plan = plans.get(run)!;
  const { ledger, live } = simulate(plan, plan.accounts[position]!);
  return { ledger, live };
}
