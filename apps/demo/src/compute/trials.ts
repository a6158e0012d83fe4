// The strategy, its parameters and its costs, which several pages share.
import type { Data } from "@quantvine/data";
import "@quantvine/factors/register";
import { strategies, sweep, type Strategy, type SweepResults } from "@quantvine/research";
import { asRange, FieldError, type Value } from "./form.js";
import { count } from "./format.js";
import type { Job } from "./job.js";
import { chooseSymbol, keyOf, openMarket } from "./market.js";
import { DATA } from "./program.js";

/** Beyond this, the results would strain a browser tab. */
const MOST_BACKTESTS = 500_000;

type Costs = { fees: number; slippage: number };

export interface Trials {
  readonly strategy: string;
  readonly params: Record<string, Value[]>;
  readonly portfolio: Costs;
}

export function askCosts({ form }: Job): Costs {
  return {
    fees: form.percent("fees", "Fees", 0.1, { hint: "Of each order" }),
    slippage: form.percent("slippage", "Slippage", 0, { hint: "Of each price" }),
  };
}

/** Asks for a strategy, and opens the prices that suit it. */
export async function askStrategy(job: Job): Promise<{ strategy: Strategy; data: Data }> {
  const strategy = strategies.get(job.form.choice("strategy", "Strategy", strategies.names()));
  if (strategies.pluginOf(strategy.name)) job.program.import("factors/register");
  const data = strategy.scope === "universe" ? await openMarket(job, 2) : chooseSymbol(job, await openMarket(job));
  return { strategy, data };
}

/** Asks for the strategy, the values of each parameter, and the costs. */
export async function askTrials(job: Job): Promise<{ trials: Trials; data: Data }> {
  const { strategy, data } = await askStrategy(job);
  const params: Trials["params"] = {};
  for (const [name, initial] of Object.entries(strategy.params ?? {})) {
    const grid = strategy.grid?.[name];
    const text = grid ? (asRange(grid)?.join(":") ?? grid.join(", ")) : String(initial);
    const look = grid ? { hint: "from:to:step, or a list" } : { more: true };
    const values = [...new Set(job.form.list(`grid.${strategy.name}.${name}`, name, text, look))];
    if (grid || values.join() !== text) params[name] = values;
  }
  return { trials: { strategy: strategy.name, params, portfolio: askCosts(job) }, data };
}

/** Refuses a grid that belongs on the command line. */
export function checkSize({ strategy, params }: Trials): void {
  const size = Object.values(params).reduce((product, { length }) => product * length, 1);
  if (size <= MOST_BACKTESTS) return;
  throw new FieldError(
    `grid.${strategy}.${Object.keys(params)[0]}`,
    `The grid must have at most ${count(MOST_BACKTESTS)} combinations here, got ${count(size)}. Take larger steps, or run it in Node.`,
  );
}

let latest: { key: string; results: SweepResults } | undefined;

/** Sweeps, as `results` in the page's code. The last sweep is kept, so that picking a cell does not repeat it. */
export async function runSweep(job: Job, trials: Trials, data: Data): Promise<SweepResults> {
  checkSize(trials);
  const { program, request } = job;
  program
    .import("research", "sweep")
    .add(`const results = await sweep(${program.literal({ data: DATA, ...trials })});`);
  const key = JSON.stringify([keyOf(request.source), data.symbols, job.adjusted, trials]);
  if (latest?.key !== key)
    latest = { key, results: await sweep({ ...trials, data, onProgress: job.stage("Sweeping") }) };
  return latest.results;
}
