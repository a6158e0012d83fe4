import { checkChoice, checkInteger, checkNumber } from "@quantvine/core/internal";
import type { Data } from "@quantvine/data";
import type { RollingRisk } from "@quantvine/scenarios";
import { InvalidArgumentError, Option, type Command } from "commander";
import { addGeneratorFlags, generatorOptions, refuseFlags, withinMemory } from "../generator-flags.js";
import type { GeneratorFlags } from "../generator-flags.js";
import { loadPrices } from "../load-prices.js";
import { addMarketFlags, toMarket, type MarketFlags } from "../market.js";
import { claimOutput, withProgress } from "../output.js";
import { parseCount, parseList, parseNumber } from "../parse.js";
import { reportOption, showSettings, writeReport, type ReportFlags } from "../report-flags.js";
import { addSetupFlags, setUp, type SetupFlags } from "../setup.js";
import { warnOnce } from "../warnings.js";

type Weights = Readonly<Record<string, number>>;

interface RiskFlags extends MarketFlags, GeneratorFlags, ReportFlags, SetupFlags {
  weights?: Weights;
  horizon: number;
  level: number;
  rebalance?: boolean;
  periodsPerYear?: number;
  backtest: boolean;
  testRows?: number;
  refitEvery?: number;
  json?: boolean;
}

/** Adds `A=0.6,B=0.4` to the flag's earlier uses. A symbol may itself hold a `=`, as `EURUSD=X` does. */
function parseWeights(text: string, earlier: Weights = {}): Weights {
  return parseList(text).reduce((weights, item) => {
    const [, symbol, share] = /^(.*\S)\s*=([^=]*)$/s.exec(item) ?? [];
    if (symbol === undefined) throw new InvalidArgumentError("Write symbol=share, as in SPY=0.6,TLT=0.4.");
    if (Object.hasOwn(weights, symbol)) throw new InvalidArgumentError(`${symbol} is given twice.`);
    return { ...weights, [symbol]: parseNumber(share!) };
  }, earlier);
}

const backtestFlags = (): Option[] => [
  new Option("--test-rows <count>", "how many of the last rows to forecast (default: half, at most 1,000)").argParser(
    parseCount,
  ),
  new Option("--refit-every <rows>", "the rows between fits (default: 250)").argParser(parseCount),
];

/** The symbols that are held. The others would only shorten the rows that all share. */
function holdings(data: Data, given: Weights | undefined): { held: Data; weights: Weights } {
  const place = "--weights";
  const names = data.symbols;
  const all = Object.entries(given ?? Object.fromEntries(names.map((name) => [name, 1 / names.length])));
  for (const [name, share] of all) {
    checkChoice(name, names, { place, argument: "a symbol" });
    checkNumber(share, { place, argument: name });
  }
  const weights = Object.fromEntries(all.filter(([, share]) => share !== 0));
  const held = names.filter((name) => Object.hasOwn(weights, name));
  checkInteger(held.length, { place, argument: "the number of shares other than 0", min: 1 });
  return { held: data.select(held), weights };
}

async function runRisk(source: string[], flags: RiskFlags): Promise<void> {
  const print = claimOutput(flags.json === true);
  const [scenarios, { checkRequest }, { backtestText, backtestWarnings, calendarsOnce, riskJson, riskText }] =
    await Promise.all([
      import("@quantvine/scenarios"),
      import("@quantvine/scenarios/internal"),
      import("../risk-text.js"),
    ]);
  const { horizon, level, rebalance = false, trials, seed = 0, engine, workers, testRows, refitEvery } = flags;
  const isBootstrap = flags.generator === "bootstrap";
  const isTested = flags.backtest && !isBootstrap;
  if (!isTested) refuseFlags(backtestFlags(), flags, isBootstrap ? "--generator bootstrap" : "--no-backtest");
  const options = { ...generatorOptions(flags), periodsPerYear: flags.periodsPerYear };
  const showProgress = flags.progress ?? process.stderr.isTTY;
  await setUp(flags);
  const { held, weights } = holdings(await loadPrices(source, flags), flags.weights);
  const { data, facts } = await toMarket(held, flags);
  const { close } = data;

  const { model, cube } = await withinMemory(flags, "--trials, --horizon", async () => {
    checkRequest([horizon, trials, close.cols], level, "risk");
    const model = await (isBootstrap ? scenarios.blockBootstrap : scenarios.fitCopulaGarch)({ close }, options);
    const cube = await withProgress(showProgress, "trials", (onProgress) =>
      model.simulate(horizon, { trials, seed, engine, workers, onProgress }),
    );
    return { model, cube };
  });
  const risk = scenarios.portfolioRisk(cube, { weights, level, rebalance });
  const origin = close.index.format(close.rows - 1);
  const forecast = {
    generator: model.label,
    weights,
    origin,
    horizon,
    rebalance,
    seed,
    ...risk,
    warnings: calendarsOnce(cube.warnings, close),
  };

  // The forecast goes out first, so that a backtest that fails loses nothing.
  const warned = warnOnce(flags);
  if (!flags.json) await print(warned(riskText(forecast), forecast.warnings));
  let rolling: RollingRisk | undefined;
  try {
    if (isTested) {
      // Its cost is trials × rows, so it takes the usual number unless the level needs more.
      const terms = {
        weights,
        level,
        seed,
        testRows,
        refitEvery,
        trials: Math.max(10_000, Math.round(10 / (1 - level))),
      };
      rolling = await withProgress(showProgress, "forecasts", (onProgress) =>
        scenarios.rollingRisk({ close }, { ...options, ...terms, onProgress }),
      );
    }
  } finally {
    if (flags.json) await print(riskJson(forecast, rolling, flags));
    if (rolling && !flags.json) await print(warned(backtestText(rolling), backtestWarnings(forecast, rolling)));
    await writeReport(flags, async () => {
      const { riskReport } = await import("../reports/risk.js");
      const given = showSettings({ ...generatorOptions(flags), testRows, refitEvery });
      return riskReport(forecast, cube, rolling, { "Model options": given || "the defaults", ...facts });
    });
  }
}

export function addRisk(program: Command): void {
  const command = program
    .command("risk")
    .description("forecast a portfolio's value at risk and expected shortfall, and test such forecasts on the past")
    .optionsGroup("Portfolio:")
    .option("--weights <symbol=share>", "as in SPY=0.6,TLT=0.4; the rest is cash (default: equal parts)", parseWeights)
    .option("--horizon <bars>", "how long it is held", parseCount, 1)
    .option("--level <fraction>", "the confidence: 0.99 for the worst 1%", parseNumber, 0.95)
    .option("--rebalance", "return to the weights after every bar")
    .option("--periods-per-year <number>", "bars in a year, for --drift (default: from the timestamps)", parseNumber);
  addGeneratorFlags(command, 10_000)
    .optionsGroup("Backtest of one-bar forecasts, for copulaGarch:")
    .option("--no-backtest", "leave it out");
  for (const option of backtestFlags()) command.addOption(option);
  addMarketFlags(command)
    .optionsGroup("Output:")
    .option(
      "--json",
      'print { "valueAtRisk": ..., "expectedShortfall": ..., "backtest": ..., "warnings": [...] }, and nothing else',
    )
    .addOption(reportOption());
  addSetupFlags(command)
    .addHelpText("after", "\nExample:\n  quantvine risk prices.csv --weights SPY=0.6,TLT=0.4 --horizon 10 --level 0.99")
    .action(runRisk);
}
