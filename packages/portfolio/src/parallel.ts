import { InputError } from "@quantvine/core";
import { checkOptions } from "@quantvine/core/internal";
import { engines, execute, type ExecuteOptions } from "@quantvine/execution";
import { checkPortable } from "@quantvine/execution/internal";
import { columnsOfBook } from "./engine/loop.js";
import {
  fromHolding,
  fromOrderFunction,
  fromOrders,
  fromRandomSignals,
  fromSignals,
  planners,
  portfolioOf,
} from "./entry-points.js";
import { barsOf } from "./options/detail.js";
import type { AnyOptions } from "./options/table.js";
import type { Portfolio } from "./portfolio.js";
import { taskModule } from "./task-module.js";
import type { SharedRun, Simulated } from "./task.js";

/** Options of {@link inParallel}. The default engine is `"threads"`. */
export type ParallelOptions = Pick<ExecuteOptions, "engine" | "workers" | "signal" | "onProgress">;

const entryPoints = { fromSignals, fromOrders, fromOrderFunction, fromHolding, fromRandomSignals };

/**
 * Runs an entry point with its accounts spread over workers. The result is the same, bit for bit. Callbacks cannot cross
 * to a worker; sending the arrays takes time, so it pays for many columns with many orders.
 * @example const pf = await inParallel(fromSignals, { data, entries, exits }, { workers: 4 });
 */
export async function inParallel<Options extends object>(
  entryPoint: (options: Options) => Portfolio,
  options: Options,
  parallel: ParallelOptions = {},
): Promise<Portfolio> {
  const place = "inParallel";
  checkOptions(parallel, ["engine", "workers", "signal", "onProgress"], place, "the third argument");
  const name = (Object.keys(entryPoints) as (keyof typeof entryPoints)[]).find(
    (key) => (entryPoints[key] as unknown) === entryPoint,
  );
  if (!name)
    throw new InputError({
      code: "wrong-type",
      place,
      argument: "entryPoint",
      value: entryPoint,
      expected: `one of ${Object.keys(entryPoints).join(", ")}`,
    });
  const plan = planners[name](options);
  const engine = engines.get(parallel.engine ?? "threads");
  if (plan.callbacks) {
    const remedy = `Functions cannot cross to a worker: call ${name} itself, or return the callbacks from a strategy module and sweep that.`;
    checkPortable(
      engine,
      { argument: "options", value: options, expected: "free of callbacks", got: "some", remedy },
      place,
    );
  }

  const { data, groupBy, continueFrom, detail, ...rest } = options as {
    data?: Record<string, unknown>;
    groupBy?: unknown;
    detail?: unknown;
    continueFrom?: Portfolio;
  };
  const groupOf: number[] = [];
  plan.groups.forEach((group, position) =>
    group.books.forEach((book) => plan.accounts[book]!.cols.forEach((col) => (groupOf[col] = position))),
  );
  const prices = data && { close: data.close, open: data.open, high: data.high, low: data.low };
  const shared: SharedRun = {
    name,
    earlier: continueFrom && JSON.stringify(continueFrom),
    options: {
      ...prices,
      ...rest,
      volume: (rest as AnyOptions).volume ?? ("volumeLimit" in rest ? data?.volume : undefined),
      detail: detail === undefined ? undefined : barsOf(detail, place),
      groupBy: groupBy === undefined ? undefined : groupOf,
    },
  };
  const task = { module: taskModule(), name: "simulateAccount" };
  const simulated = await execute<number, Simulated, SharedRun>(
    task,
    plan.accounts.map((_, position) => position),
    { ...parallel, engine, shared } as ExecuteOptions<number, Simulated, SharedRun>,
  );
  return portfolioOf(
    plan,
    plan.accounts.map((account, position) => ({ ...columnsOfBook(plan, account), ...simulated[position]! })),
  );
}
