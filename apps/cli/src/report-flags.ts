import { existsSync } from "node:fs";
import { basename } from "node:path";
import { printable, showValue } from "@quantvine/core/internal";
import type { Data } from "@quantvine/data";
import type * as Plot from "@quantvine/plot";
import { InvalidArgumentError, Option } from "commander";
import { forCommandLine, type RemedyFlags } from "./warnings.js";

/** The flag that asks for an HTML report. */
export interface ReportFlags {
  report?: string;
}

const MOST_SOURCES = 8;

export function reportOption(): Option {
  return new Option("--report <file>", "write an HTML report that opens offline").argParser((path) => {
    // Without this, `--report prices.csv` with the report's own name forgotten would overwrite the prices.
    if (/\.html?$/i.test(path) || !existsSync(path)) return path;
    throw new InvalidArgumentError("That exists, and is no HTML file. Name the report, as in --report report.html.");
  });
}

/** A file's name, without the folders or the query that a report should not pass on. */
export function shortName(file: string): string {
  if (!file.includes("://") || !URL.canParse(file)) return basename(file);
  const { pathname, hostname } = new URL(file);
  return basename(pathname) || hostname;
}

export const showSymbols = (symbols: readonly string[]): string =>
  symbols.length > 4 ? `${symbols.length} symbols` : symbols.join(", ");

/** Where the prices came from, and what was assumed in reading them. */
export function priceFacts({
  detected,
  origins,
  notes,
}: Pick<Data, "detected" | "origins" | "notes">): Record<string, string> {
  const remote = Object.values(origins).map(
    ({ source, symbol }) => `${source}:${symbol.includes("://") ? shortName(symbol) : symbol}`,
  );
  const sources = [...new Set([...detected.map(({ file }) => shortName(file)), ...remote])];
  const more = sources.length > MOST_SOURCES ? ` and ${sources.length - MOST_SOURCES} more` : "";
  const shorten = (note: string): string =>
    detected.reduce((text, { file }) => text.split(file).join(shortName(file)), note);
  return {
    Prices: sources.slice(0, MOST_SOURCES).join(", ") + more,
    ...(notes.length > 0 && { "Notes on the prices": notes.slice(0, MOST_SOURCES).map(shorten).join(" ") }),
  };
}

/** `name = value` for each that is given. */
export const showSettings = (values: object): string =>
  Object.entries(values)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${name} = ${typeof value === "string" ? value : showValue(value)}`)
    .join(", ");

/** Writes a report if the flags ask for one. Only then is the plotting code loaded. */
export async function writeReport(
  flags: ReportFlags & RemedyFlags,
  make: (plot: typeof Plot) => Plot.Report | Promise<Plot.Report>,
): Promise<void> {
  const { report: path } = flags;
  if (path === undefined) return;
  const plot = await import("@quantvine/plot");
  const report = await make(plot);
  for (const section of report.sections) section.warnings &&= forCommandLine(section.warnings, flags);
  plot.saveHtml(report, path);
  console.log(`\nThe report is in ${printable(path)}`);
}
