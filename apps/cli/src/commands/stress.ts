import type { StressResults } from "@quantvine/scenarios";
import type { Command } from "commander";
import { addGeneratorFlags, generatorOptions, withinMemory, type GeneratorFlags } from "../generator-flags.js";
import { addMarketFlags, loadMarket, type MarketFlags } from "../market.js";
import { claimOutput, printRecordsAsJson, withProgress, type Print } from "../output.js";
import { parseList } from "../parse.js";
import { reportOption, showSettings, writeReport, type ReportFlags } from "../report-flags.js";
import { addSetupFlags, setUp, type SetupFlags } from "../setup.js";
import { addTradingFlags, strategyOptions, type StrategyFlags } from "../strategy-flags.js";
import { forCommandLine, textWithoutWarnings, warnOnce } from "../warnings.js";

interface StressFlags extends MarketFlags, StrategyFlags, GeneratorFlags, ReportFlags, SetupFlags {
  metrics?: string[];
  json?: boolean;
}

/** The rows of `toArray()`, made a few at a time, and then the findings. */
function printJson(print: Print, stress: StressResults, flags: StressFlags): Promise<void> {
  const { symbols, metrics, trials } = stress;
  let columns: Float64Array[] = [];
  function at(row: number): object {
    const [trial, symbol] = [row % trials, symbols[Math.floor(row / trials)]!];
    if (trial === 0) columns = metrics.map((metric) => stress.distribution(metric, symbol).values);
    return { trial, symbol, ...Object.fromEntries(metrics.map((metric, m) => [metric, columns[m]![trial]])) };
  }
  const findings = { ...stress.toJSON(), warnings: forCommandLine(stress.warnings, flags) };
  return printRecordsAsJson(print, { length: trials * symbols.length, at }, findings);
}

async function runStress(source: string[], flags: StressFlags): Promise<void> {
  const print = claimOutput(flags.json === true);
  const [{ stressTest }, { assumptionLines }] = await Promise.all([
    import("@quantvine/scenarios"),
    import("../terms.js"),
  ]);
  const { generator, trials, seed, metrics } = flags;
  const markets = { generator, generatorOptions: generatorOptions(flags), trials, seed };
  await setUp(flags);
  const { data, facts } = await loadMarket(source, flags);
  const { strategy, portfolio, engine, workers } = strategyOptions(flags);
  const params = Object.fromEntries(
    Object.entries(flags.param ?? {}).map(([name, values]) => [name, values.length === 1 ? values[0] : values]),
  );
  const stress = await withinMemory(flags, "--trials, --metrics", () =>
    withProgress(flags.progress ?? process.stderr.isTTY, "markets", (onProgress) =>
      stressTest({ strategy, data, params, portfolio, metrics, ...markets, engine, workers, onProgress }),
    ),
  );
  if (flags.json) await printJson(print, stress, flags);
  else {
    const terms = assumptionLines(stress.symbols.map((symbol) => [symbol, stress.portfolio("history", symbol)]));
    await print(warnOnce(flags)(`${textWithoutWarnings(stress)}\n\n${terms}`, stress.warnings));
  }
  await writeReport(flags, ({ stressReport }) => {
    const given = showSettings(markets.generatorOptions) || "the defaults";
    return stressReport(stress, {
      assumptions: { "Model options": given, ...facts },
    });
  });
}

export function addStress(program: Command): void {
  const command = program
    .command("stress")
    .description("run a strategy on markets that never happened, and place the real one among them");
  addTradingFlags(command, "one value, as in fast=20; may be repeated (default: the strategy's own)");
  addMarketFlags(addGeneratorFlags(command, 1000))
    .optionsGroup("Output:")
    .option("--metrics <names>", "the figures to keep (default: those of sweep)", parseList)
    .option("--json", 'print { "results": [...], "stats": [...], "warnings": [...] }, and nothing else')
    .addOption(reportOption());
  addSetupFlags(command)
    .addHelpText(
      "after",
      "\nExample:\n  quantvine stress prices.csv --strategy sma-cross --param fast=20 --param slow=100 --fees 0.001",
    )
    .action(runStress);
}
