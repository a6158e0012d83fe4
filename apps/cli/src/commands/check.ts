import type { Command } from "commander";
import { addMarketFlags, loadMarket, type MarketFlags } from "../market.js";
import { claimOutput } from "../output.js";
import { parseCount } from "../parse.js";
import { reportOption, writeReport, type ReportFlags } from "../report-flags.js";
import { addSetupFlags, setUp, type SetupFlags } from "../setup.js";
import { addTradingFlags, strategyOptions, type StrategyFlags } from "../strategy-flags.js";
import { forCommandLine, warnOnce } from "../warnings.js";

interface CheckFlags extends MarketFlags, StrategyFlags, ReportFlags, SetupFlags {
  cuts?: number;
  json?: boolean;
}

/** The exit code of a strategy that looks ahead; 1 is that of a failure. */
const LEAKS = 2;

async function runCheck(source: string[], flags: CheckFlags): Promise<void> {
  const print = claimOutput(flags.json === true);
  const [{ findLookAhead }, { priceWarnings }] = await Promise.all([
    import("@quantvine/research"),
    import("@quantvine/portfolio/internal"),
  ]);
  await setUp(flags);
  const market = await loadMarket(source, flags);
  const { strategy, params, portfolio } = strategyOptions(flags);
  const report = await findLookAhead({ strategy, data: market.data, params, portfolio, cuts: flags.cuts });
  if (report.leaks) process.exitCode = LEAKS;
  const warnings = priceWarnings(market.data.close);
  await print(
    flags.json
      ? `${JSON.stringify({ ...report, warnings: forCommandLine(warnings, flags) })}\n`
      : warnOnce(flags)(report.toString(), warnings),
  );
  await writeReport(flags, async () =>
    (await import("../reports/check.js")).checkReport({ ...report, warnings }, market, portfolio ?? {}),
  );
}

export function addCheck(program: Command): void {
  const command = program
    .command("check")
    .description(`find out whether a strategy looks ahead, and exit with ${LEAKS} if it does`);
  addMarketFlags(addTradingFlags(command))
    .optionsGroup("Checking:")
    .option("--cuts <count>", "about how many rows to cut each backtest at (default: 24 to 500)", parseCount)
    .option("--json", 'print { "leaks": ..., "first": ..., "warnings": [...] }, and nothing else')
    .addOption(reportOption());
  addSetupFlags(command)
    .addHelpText("after", "\nExample:\n  quantvine check prices.csv --strategy ./strategy.ts")
    .action(runCheck);
}
