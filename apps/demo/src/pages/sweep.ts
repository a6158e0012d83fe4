import {
  plotDrawdown,
  plotEquity,
  plotMonthlyReturns,
  plotOrders,
  plotSweep,
  plotTrades,
  type Figure,
} from "@quantvine/plot";
import type { SweepResults, SweepRow } from "@quantvine/research";
import { accountFacts, holdingFact, noteAssumptions } from "../compute/accounts.js";
import { count, METRIC_KEYS, METRICS, type MetricKey } from "../compute/format.js";
import type { Job } from "../compute/job.js";
import { askTrials, runSweep } from "../compute/trials.js";
import type { Field, Values } from "../protocol.js";

const HEIGHT = 380;

const keyOf = (row: SweepRow, names: readonly string[]): Values =>
  Object.fromEntries(names.map((name) => [name, String(row[name])]));

const matching = (results: SweepResults, key: Values, names: readonly string[]): SweepResults =>
  results.filter((row) => names.every((name) => String(row[name]) === key[name]));

/** The row that was clicked in the heat map or chosen from the lists, and otherwise the best. */
function pickedRow(job: Job, results: SweepResults, best: SweepRow): SweepRow {
  const { pick } = job.request;
  const { swept } = results;
  if (Object.keys(pick).length === 0) return best;
  const row =
    "cell" in pick
      ? matching(results, pick, swept.slice(2)).at(Number(pick.cell))
      : matching(results, pick, swept).at(0);
  if (row) return row;
  const asked = swept.map((name) => `${name} = ${pick[name]}`).join(", ");
  job.warn(`The strategy rules out ${asked}, so the best backtest is shown instead.`);
  return best;
}

function pickerFields(results: SweepResults, row: SweepRow): Field[] {
  return results.swept.map((name) => {
    const values = [...new Set<unknown>(results.field(name))];
    if (values.every((value) => typeof value === "number")) values.sort((a, b) => a - b);
    const choices = values.map((value) => [String(value), String(value)] as const);
    return { name, label: name, kind: "select", value: String(row[name]), choices };
  });
}

/** Marks the point of a sweep's figure that stands for the row at a position. */
function ringCell({ data }: Figure, position: number): void {
  const trace = data[0] as { x: unknown[]; y: unknown[]; customdata: (number | number[])[] };
  const at = trace.customdata.findIndex((cells) => [cells].flat().includes(position));
  const cells = trace.customdata[at];
  const [x, y] = [trace.x[Array.isArray(cells) ? cells.indexOf(position) : at], trace.y[at]];
  const marker = { symbol: "circle-open", size: 21, color: "#e8351e", line: { width: 2.5 } };
  data.push({
    type: "scatter",
    mode: "markers",
    name: "On show",
    x: [x],
    y: [y],
    marker,
    hoverinfo: "skip",
    cliponaxis: false,
  });
}

export default async function sweepPage(job: Job): Promise<void> {
  const { trials, data } = await askTrials(job);
  const titles: Record<string, string> = Object.fromEntries(
    METRIC_KEYS.slice(0, 4).map((key) => [key, METRICS[key][0]]),
  );
  const metric = job.form.choice("sweep.metric", "Rank by", titles) as MetricKey;
  job.form.close();

  const results = await runSweep(job, trials, data);
  const { swept } = results;
  const top = results.best(metric, { count: 10 });
  const ranked = top.toArray();
  const row = pickedRow(job, results, ranked[0]!);
  const isBest = swept.every((name) => row[name] === ranked[0]![name]);
  const [backtest, holding] = [results.portfolio(row), results.holding(row)];
  job.showWarnings(backtest, top);
  const chosen = Object.fromEntries(swept.map((name) => [name, row[name]]));
  job.program.add(
    `const row = ${isBest ? `results.best("${metric}").at(0)` : job.program.literal(chosen)};`,
    "const backtest = results.portfolio(row);",
    "const holding = results.holding(row);",
  );

  const describe = (params: readonly string[]): string =>
    params.map((param) => `${param} = ${String(row[param])}`).join(", ");
  const name = describe(swept) || results.strategy;
  const versus = { benchmark: holding };
  if (swept.length > 0) {
    const [[x, y], held] = [swept, swept.slice(2)];
    const pick = keyOf(row, held);
    const slice = matching(results, pick, held);
    const figure = plotSweep(slice, { metric, x, y, height: HEIGHT });
    ringCell(
      figure,
      slice.toArray().findIndex((other) => swept.every((param) => other[param] === row[param])),
    );
    const where = held.length > 0 ? ` at ${describe(held)}` : "";
    job.figure(`${METRICS[metric][0]} of ${count(slice.length)} backtests${where}`, figure, { half: true, pick });
  }
  job.figure(`Value with ${name}`, plotEquity(backtest, { ...versus, height: HEIGHT }), { half: swept.length > 0 });
  job.facts([
    ...accountFacts(backtest, "backtest"),
    holdingFact(holding, "holding"),
    ["Backtests", results.trials, "results.trials", count],
  ]);
  if (swept.length > 0) {
    job.warn(
      'The best cell was picked with hindsight, and flatters the strategy. "Walk-forward" and "Luck or edge" say by how much.',
    );
    job.blocks.push({ kind: "picker", title: "The backtest on show", fields: pickerFields(results, row) });
  }
  job.figure("Orders", plotOrders(backtest));
  job.figure("Drawdown", plotDrawdown(backtest, { ...versus, height: 300 }), { half: true });
  job.figure("Trades", plotTrades(backtest, { height: 300 }), { half: true });
  job.figure("Monthly returns", plotMonthlyReturns(backtest), { wide: true });
  job.table(
    `The best by ${METRICS[metric][0].replace(/^(?!Sharpe)./, (first) => first.toLowerCase())}`,
    [...swept, ...METRIC_KEYS.map((key) => METRICS[key][0])],
    ranked.map((one) => [...Object.values(keyOf(one, swept)), ...METRIC_KEYS.map((key) => METRICS[key][1](one[key]!))]),
  );
  noteAssumptions(job, backtest);
  job.download("sweep", results.toCsv());
  job.download("orders", backtest.orders.toCsv());
  job.download("trades", backtest.trades.toCsv());
}
