import type { Warning } from "@quantvine/core";
import { formatTime } from "@quantvine/core/internal";
import type { Data, SymbolQuality } from "@quantvine/data";
import { plotPrices, type Report, type ReportSection } from "@quantvine/plot";
import { priceFacts, shortName, showSymbols } from "../report-flags.js";
import { readingRows } from "../reading-rows.js";

const MOST_DRAWN = 6;
const MOST_ISSUES = 20;
const GRAVITY = ["impossible", "jump", "gap"];
const COUNTS = {
  impossible: "Impossible bars",
  jumps: "Jumps",
  duplicates: "Repeated times",
  missing: "Missing closes",
  gaps: "Gaps",
};

const whole = (count: number): string => count.toLocaleString("en-US");

/** What `quantvine inspect` found. */
export function inspectReport(data: Data, warnings: readonly Warning[]): Report {
  const { symbols, index, detected } = data;
  const quality = data.quality();
  const keys = Object.keys(COUNTS) as (keyof typeof COUNTS & keyof SymbolQuality)[];
  const total = (key: (typeof keys)[number]): number => quality.symbols.reduce((sum, row) => sum + row[key], 0);
  const time = (at: number): string => (Number.isNaN(at) ? "-" : index.dated ? formatTime(at, index.zone) : String(at));
  const suspect = total("impossible") + total("jumps");
  const headline: ReportSection["headline"] =
    suspect > 0
      ? { text: "Look before you backtest: some bars are impossible, or jump as after a split.", tone: "bad" }
      : { text: "No bar is impossible, and none jumps as after a split.", tone: "good" };
  const issues = quality.issues
    .toSorted((a, b) => GRAVITY.indexOf(a.kind) - GRAVITY.indexOf(b.kind))
    .slice(0, MOST_ISSUES);
  const findings = {
    heading: "Findings",
    text: [`These are ${whole(issues.length)} of ${whole(suspect + total("gaps"))}, the gravest first.`],
    table: [
      ["Symbol", "Time", "Kind", "Detail"],
      ...issues.map((issue) => [issue.symbol, time(issue.time), issue.kind, issue.detail]),
    ],
  };
  const rows = quality.symbols.map((row) => [
    row.symbol,
    whole(row.bars),
    time(row.first),
    time(row.last),
    ...keys.map((key) => whole(row[key])),
  ]);
  return {
    title: `The prices of ${showSymbols(symbols)}`,
    subtitle: `${whole(index.length)} rows from ${index.format(0)} to ${index.format(index.length - 1)} (${index.zone})`,
    sections: [
      {
        heading: "Verdict",
        warnings,
        headline,
        text: total("gaps") > 0 ? ["Weekends and regular nights are no gaps, but holidays are."] : [],
        highlights: keys.map((key) => [COUNTS[key], whole(total(key))]),
      },
      {
        heading: "Prices",
        text: symbols.length > MOST_DRAWN ? [`The first ${MOST_DRAWN} of ${symbols.length} symbols are drawn.`] : [],
        figures: symbols.slice(0, MOST_DRAWN).map((column) => plotPrices(data, { column })),
        paired: symbols.length > 1,
        table: [["Symbol", "Bars", "First", "Last", ...Object.values(COUNTS)], ...rows],
      },
      ...(issues.length > 0 ? [findings] : []),
      ...detected
        .slice(0, MOST_DRAWN)
        .map((file) => ({ heading: `How ${shortName(file.file)} was read`, facts: readingRows(file) })),
      { heading: "Assumptions", facts: Object.entries({ ...priceFacts(data), "Time zone": index.zone }) },
    ],
  };
}
