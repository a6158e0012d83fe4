// What every page with a backtest says about it.
import type { Portfolio } from "@quantvine/portfolio";
import { describeAssumptions } from "@quantvine/portfolio/internal";
import { METRIC_KEYS, METRICS } from "./format.js";
import type { Finding, Job } from "./job.js";

/** The figures of an account of one column, which the page's code calls `name`. */
export function accountFacts(account: Portfolio, name: string): Finding[] {
  return METRIC_KEYS.map((key) => {
    const [title, format] = METRICS[key];
    return [title, account.metric(key)[0]!, `${name}.metric("${key}")[0]`, format];
  });
}

/** The figure to hold an account's return against. */
export function holdingFact(holding: Portfolio, name: string): Finding {
  const code = `${name}.metric("totalReturn")[0]`;
  return ["Holding's total return", holding.metric("totalReturn")[0]!, code, METRICS.totalReturn[1]];
}

/** Says on what terms an account traded. */
export function noteAssumptions(job: Job, account: Portfolio): void {
  job.note(`${describeAssumptions(account)} Cash earns nothing.`);
}
