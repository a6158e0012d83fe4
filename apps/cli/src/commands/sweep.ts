import type { Command } from "commander";
import { addMarketFlags, loadMarket, type MarketFlags } from "../market.js";
import { claimOutput, printRecordsAsJson, withProgress } from "../output.js";
import { parseCount, parseList } from "../parse.js";
import { reportOption, writeReport, type ReportFlags } from "../report-flags.js";
import { addSetupFlags, setUp, type SetupFlags } from "../setup.js";
import { addStrategyFlags, strategyOptions, type StrategyFlags } from "../strategy-flags.js";
import { addTrackFlags, trackingOf, type TrackFlags } from "../track-flags.js";
import { addVerdictFlags, verdictIfQuick, verdictOn, type VerdictFlags } from "../verdict-flags.js";
import { forCommandLine, textWithoutWarnings, warnOnce } from "../warnings.js";

interface SweepFlags extends MarketFlags, StrategyFlags, VerdictFlags, TrackFlags, ReportFlags, SetupFlags {
  metrics?: string[];
  sort?: string;
  top: number;
  json?: boolean;
}

async function runSweep(source: string[], flags: SweepFlags): Promise<void> {
  const print = claimOutput(flags.json === true);
  const [{ DEFAULT_METRICS, sweep }, { addedWarnings, sweepTable }] = await Promise.all([
    import("@quantvine/research"),
    import("../sweep-table.js"),
  ]);
  await setUp(flags);
  const track = await trackingOf(flags);
  const { data, facts } = await loadMarket(source, flags);
  const named = flags.metrics ?? [...DEFAULT_METRICS];
  const metric = flags.sort ?? (named.includes("sharpeRatio") ? "sharpeRatio" : named[0]!);
  const metrics = [...new Set([...named, metric])];

  const started = performance.now();
  const results = await withProgress(flags.progress ?? process.stderr.isTTY, "backtests", (onProgress) =>
    sweep({ ...strategyOptions(flags), data, metrics, onProgress }),
  );
  const seconds = (performance.now() - started) / 1000;

  // The results go out first, so that a verdict or a report that fails loses nothing.
  const warned = warnOnce(flags);
  const top = flags.json ? undefined : results.best(metric, { count: flags.top });
  if (top) await print(warned(sweepTable(results, { top, metric, seconds }), top.warnings));
  let verdict: Awaited<ReturnType<typeof verdictOn>>;
  // Sorted by another metric, the verdict is about the row at the top of the table.
  const judged = metric === "sharpeRatio" ? results : results.best(metric, { count: 1 });
  try {
    verdict = await verdictOn(judged, flags);
  } finally {
    if (flags.json) {
      const judgement = verdict && { ...verdict, warnings: forCommandLine(verdict.warnings, flags) };
      const warnings = forCommandLine(results.warnings, flags);
      await printRecordsAsJson(print, results, { verdict: judgement, warnings });
    }
  }
  if (verdict && top) await print(warned(`\n${textWithoutWarnings(verdict)}`, addedWarnings(verdict, top)));
  try {
    await track?.(results, metric);
  } finally {
    await writeReport(flags, async ({ sweepReport }) => {
      verdict ??= await verdictIfQuick(judged, data.index.length, flags);
      return sweepReport(results, { metric, verdict, assumptions: facts });
    });
  }
}

export function addSweep(program: Command): void {
  const command = program.command("sweep").description("backtest a strategy with every combination of parameters");
  addVerdictFlags(addMarketFlags(addStrategyFlags(command)))
    .optionsGroup("Output:")
    .option(
      "--metrics <names>",
      "the figures to keep, as in sharpeRatio,winRate (default: return, risk and trades)",
      parseList,
    )
    .option("--sort <metric>", "the figure that picks the best rows (default: sharpeRatio)")
    .option("--top <count>", "how many rows the table shows", parseCount, 10)
    .option("--json", 'print every row as { "results": [...], "warnings": [...] }, and nothing else')
    .addOption(reportOption());
  addSetupFlags(addTrackFlags(command))
    .addHelpText(
      "after",
      "\nExample:\n  quantvine sweep prices.csv --strategy sma-cross --param fast=5:50:5 --param slow=20,50,200 --fees 0.001",
    )
    .action(runSweep);
}
