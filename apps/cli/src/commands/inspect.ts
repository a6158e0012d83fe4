import type { Warning } from "@quantvine/core";
import { printable, textTable } from "@quantvine/core/internal";
import type { Data, Detected } from "@quantvine/data";
import type { Command } from "commander";
import { addPriceFlags, loadPrices, type PriceFlags } from "../load-prices.js";
import { claimOutput } from "../output.js";
import { readingRows } from "../reading-rows.js";
import { reportOption, writeReport, type ReportFlags } from "../report-flags.js";
import { addSetupFlags, setUp, type SetupFlags } from "../setup.js";
import { forCommandLine, warnOnce } from "../warnings.js";

const MOST_FILES = 5;

const describeFile = (detected: Detected): string =>
  `${printable(detected.file)}\n${textTable(readingRows(detected), 2).replace(/^/gm, "  ")}`;

function describe(data: Data): string {
  const { detected } = data;
  const files = [
    ...detected.slice(0, MOST_FILES).map(describeFile),
    ...(detected.length > MOST_FILES ? [`… and ${detected.length - MOST_FILES} more files`] : []),
  ];
  const origins = Object.values(data.origins).map(
    ({ source, symbol, timeframe }) => `${source}:${symbol} (${timeframe})`,
  );
  return [
    ...files,
    data,
    ...(origins.length > 0 ? [printable(`From ${origins.join(", ")}`)] : []),
    data.quality(),
  ].join("\n\n");
}

function toJson(data: Data, warnings: readonly Warning[]): string {
  const { symbols, fields, index, detected, origins, notes } = data;
  const span = { rows: index.length, zone: index.zone, first: index.times[0], last: index.times.at(-1) };
  return `${JSON.stringify({ symbols, fields, ...span, detected, origins, notes, quality: data.quality(), warnings })}\n`;
}

async function runInspect(
  inputs: string[],
  flags: PriceFlags & SetupFlags & ReportFlags & { json?: boolean },
): Promise<void> {
  const print = claimOutput(flags.json === true);
  await setUp(flags);
  const data = await loadPrices(inputs, flags);
  const { priceWarnings } = await import("@quantvine/portfolio/internal");
  // What the other commands would still warn of, once they have adjusted what they can.
  const warnings = priceWarnings(data.adjust({ missing: "keep" }).close);
  await print(flags.json ? toJson(data, forCommandLine(warnings, {})) : warnOnce({})(describe(data), warnings));
  await writeReport(flags, async () => (await import("../reports/inspect.js")).inspectReport(data, warnings));
}

export function addInspect(program: Command): void {
  const command = program.command("inspect").description("show how prices are read, and what is wrong with them");
  addPriceFlags(command)
    .optionsGroup("Output:")
    .option("--json", "print the same as JSON, and nothing else")
    .addOption(reportOption());
  addSetupFlags(command).addHelpText("after", "\nExample:\n  quantvine inspect prices.csv").action(runInspect);
}
