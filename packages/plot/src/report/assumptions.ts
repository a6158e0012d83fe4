import { InputError, timeIndex } from "@quantvine/core";
import { checkOptions, formatNumber, isPlainObject } from "@quantvine/core/internal";
import type { Portfolio } from "@quantvine/portfolio";
import { assumptionFacts, counted, someOf, zoneOf } from "@quantvine/portfolio/internal";
import type { ReportOptions, ReportSection } from "./report.js";

const MOST_VARIANTS = 4;

export const showSymbols = (symbols: readonly string[]): string =>
  symbols.length > 4 ? `${symbols.length} symbols` : symbols.join(", ");

/** An account's own bars, and the first and last of them. */
export function showSpan(portfolio: Portfolio): string {
  const index = timeIndex(portfolio.index, { zone: zoneOf(portfolio) });
  const { rows, start, end } = portfolio.stats().at(0)!;
  if (!index.dated) return counted(rows, "bar");
  const [first, last] = [start, end].map((time) => index.format(index.rowAtOrAfter(time)));
  return `${counted(rows, "bar")} from ${first} to ${last} (${index.zone})`;
}

/** One text if all the symbols have it, and otherwise each text with its symbols. */
export function bySymbol(symbols: readonly string[], texts: readonly string[]): string {
  const variants = [...new Set(texts)];
  if (variants.length === 1) return variants[0]!;
  const shown = variants
    .slice(0, MOST_VARIANTS)
    .map((text) => `${text} for ${someOf(symbols.filter((_, at) => texts[at] === text))}`);
  return [...shown, ...(variants.length > shown.length ? [`and ${variants.length - shown.length} more`] : [])].join(
    "; ",
  );
}

export function checkReportOptions(options: ReportOptions, own: readonly string[], place: string): void {
  checkOptions(options, [...own, "title", "assumptions"], place);
  const { title = "", assumptions = {} } = options;
  if (typeof title !== "string")
    throw new InputError({ code: "wrong-type", place, argument: "title", value: title, expected: "text" });
  if (isPlainObject(assumptions) && Object.values(assumptions).every((value) => typeof value === "string")) return;
  const expected = 'text by name, such as { Source: "my broker" }';
  throw new InputError({ code: "wrong-type", place, argument: "assumptions", value: assumptions, expected });
}

function termsOf(portfolio: Portfolio): Record<string, string> {
  const cash = formatNumber(portfolio.stats().at(0)!.startValue);
  return { ...Object.fromEntries(assumptionFacts(portfolio)), "Cash at the start": cash };
}

/** The terms that each symbol's account was simulated on, then the report's own, and then the caller's, which win. */
export function assumptionsSection(
  symbols: readonly string[],
  accounts: readonly Portfolio[],
  own: Readonly<Record<string, string | false>>,
  options: ReportOptions,
): ReportSection {
  const terms = accounts.map(termsOf);
  const shared = Object.keys(terms[0]!).map(
    (title) =>
      [
        title,
        bySymbol(
          symbols,
          terms.map((one) => one[title]!),
        ),
      ] as const,
  );
  const facts = Object.entries({ ...Object.fromEntries(shared), ...own, ...options.assumptions });
  return { heading: "Assumptions", facts: facts.filter((fact): fact is [string, string] => Boolean(fact[1])) };
}
