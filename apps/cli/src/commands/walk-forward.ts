import type { Command } from "commander";
import { addMarketFlags, loadMarket, type MarketFlags } from "../market.js";
import { claimOutput, withProgress } from "../output.js";
import { reportOption, showSettings, writeReport, type ReportFlags } from "../report-flags.js";
import { addSetupFlags, setUp, type SetupFlags } from "../setup.js";
import { addStrategyFlags, strategyOptions, type StrategyFlags } from "../strategy-flags.js";
import { warnOnce } from "../warnings.js";

interface WalkForwardFlags extends MarketFlags, StrategyFlags, ReportFlags, SetupFlags {
  train: number | string;
  test: number | string;
  gap?: number | string;
  expanding?: boolean;
  metric?: string;
  json?: boolean;
}

/** A bare number is rows, or below 1 a fraction. The splitter reads and checks anything else. */
const parseSize = (text: string): number | string => (/^\d*\.?\d+$/.test(text) ? Number(text) : text);

async function runWalkForward(source: string[], flags: WalkForwardFlags): Promise<void> {
  const print = claimOutput(flags.json === true);
  const [{ walkForward }, { walkForwardJson, walkForwardText }] = await Promise.all([
    import("@quantvine/research"),
    import("../walk-forward-text.js"),
  ]);
  await setUp(flags);
  const { data, facts } = await loadMarket(source, flags);
  const { train, test, gap, expanding, metric } = flags;
  const walk = await withProgress(flags.progress ?? process.stderr.isTTY, "training backtests", (onProgress) =>
    walkForward({ ...strategyOptions(flags), data, splits: { train, test, gap, expanding }, metric, onProgress }),
  );
  await print(flags.json ? walkForwardJson(walk, flags) : warnOnce(flags)(walkForwardText(walk), walk.warnings));
  await writeReport(flags, ({ walkForwardReport }) => {
    const assumptions = {
      Windows: showSettings({ train, test, gap, expanding }),
      Seed: flags.sample === undefined ? "none needed" : `${flags.seed ?? 0}, for the sample of combinations`,
      ...facts,
    };
    return walkForwardReport(walk, { assumptions });
  });
}

export function addWalkForward(program: Command): void {
  const command = program
    .command("walk-forward")
    .description("choose parameters on past rows, trade the next ones, and repeat");
  command
    .optionsGroup("Windows:")
    .requiredOption(
      "--train <size>",
      'what to choose on: rows, a share such as 40%, or a duration such as "4 years"',
      parseSize,
    )
    .requiredOption("--test <size>", "what to trade before choosing again", parseSize)
    .option("--gap <size>", "what to leave out between the two (default: 0)", parseSize)
    .option("--expanding", "train on all the rows so far")
    .option("--metric <name>", "the figure that picks the parameters (default: sharpeRatio)");
  addMarketFlags(addStrategyFlags(command))
    .optionsGroup("Output:")
    .option(
      "--json",
      'print { "windows": [...], "outOfSample": [...], "holding": [...], "warnings": [...] }, and nothing else',
    )
    .addOption(reportOption());
  addSetupFlags(command)
    .addHelpText(
      "after",
      '\nExample:\n  quantvine walk-forward prices.csv --strategy sma-cross --train "4 years" --test "1 year" --fees 0.001',
    )
    .action(runWalkForward);
}
