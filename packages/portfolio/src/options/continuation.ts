import { InputError } from "@quantvine/core";
import { brandOf, joinBases, listLabels, TimeIndex } from "@quantvine/core/internal";
import type { BookColumn } from "../book/book.js";
import { BAR_FIELDS, filledWithin, makeMarket, type Bars, type Market } from "../book/market.js";
import { resultsOf, type Portfolio } from "../portfolio.js";
import type { Inputs } from "./inputs.js";
import type { Plan } from "./plan.js";
import type { Terms } from "./terms.js";

type Extent = Pick<Plan, "index" | "labels" | "markets" | "benchmarks" | "accounts">;

function join(before: Float64Array, after: Float64Array): Float64Array {
  const joined = new Float64Array(before.length + after.length);
  joined.set(before);
  joined.set(after, before.length);
  return joined;
}

/** The columns of the run that is continued. Whether that is a portfolio, and fits, is left to {@link joinEarlier}. */
export function earlierColumns(portfolio: Portfolio | undefined): BookColumn[] {
  const columns: BookColumn[] = [];
  if (portfolio === undefined || brandOf(portfolio) !== "portfolio") return columns;
  for (const book of resultsOf(portfolio).books) book.columns.forEach((column, i) => (columns[book.cols[i]!] = column));
  return columns;
}

/** Puts an earlier run's bars in front of the new ones, and gives each account its earlier book. */
export function joinEarlier(
  portfolio: Portfolio,
  fresh: Extent,
  marked: (market: Market) => Market,
  place: string,
): Extent {
  const refuse = (expected: string, got?: string, remedy?: string): never => {
    throw new InputError({
      code: "cannot-continue",
      place,
      argument: "continueFrom",
      value: portfolio,
      expected,
      got,
      remedy,
    });
  };
  if (brandOf(portfolio) !== "portfolio")
    refuse("a portfolio", undefined, "Open a saved one with portfolioFromJson(json).");
  const { index, labels, books } = resultsOf(portfolio);
  if (books.some((book) => book.finer)) refuse("a portfolio as it was simulated", "a resampled one");
  const symbols = (list: Extent["labels"]): string => JSON.stringify(list.map((label) => label.symbol ?? null));
  if (symbols(labels) !== symbols(fresh.labels))
    refuse(`a run of the columns ${listLabels(fresh.labels)}`, listLabels(labels));
  if (
    JSON.stringify(books.map((book) => book.cols)) !== JSON.stringify(fresh.accounts.map((account) => account.cols))
  ) {
    refuse("a run with the same accounts", "other ones", "Give the same groupBy and cashSharing.");
  }
  if (index.dated !== fresh.index.dated)
    refuse(`a run on ${fresh.index.dated ? "dated" : "undated"} prices, like the new ones`, "the other kind");
  if (index.dated && index.times.at(-1)! >= fresh.index.times[0]!) {
    refuse(
      `a run that ends before ${fresh.index.format(0)}`,
      `one that ends at ${index.format(index.length - 1)}`,
      "Pass only the new bars.",
    );
  }

  const markets = [...fresh.markets];
  const benchmarks = [...fresh.benchmarks];
  for (const book of books) {
    book.columns.forEach(({ market, benchmark }, member) => {
      const col = book.cols[member]!;
      const series = BAR_FIELDS.map((name) => {
        const [before, after] = [market[name], fresh.markets[col]![name]];
        if (!before !== !after)
          refuse(`a run ${after ? "with" : "without"} ${name} prices, like this one`, "the other kind");
        return [name, before && after && join(before, after)];
      });
      markets[col] = marked(
        makeMarket(Object.fromEntries(series) as Bars, joinBases(market.basis, fresh.markets[col]!.basis)),
      );
      const own = benchmark === market.mark && fresh.benchmarks[col] === fresh.markets[col]!.mark;
      benchmarks[col] = own ? markets[col].mark : filledWithin(join(benchmark, fresh.benchmarks[col]!));
    });
  }
  return {
    index: new TimeIndex(
      index.dated ? join(index.times, fresh.index.times) : index.length + fresh.index.length,
      fresh.index.zone,
    ),
    labels: fresh.labels,
    markets,
    benchmarks,
    accounts: books.map((earlier) => ({ cols: earlier.cols, initCash: earlier.initCash, earlier })),
  };
}

/** The initial cash and the multipliers also value the earlier rows, so they carry over and cannot be changed. */
export function keepEarlierTerms(
  accounts: Plan["accounts"],
  terms: Terms[],
  initCash: readonly number[] | undefined,
  inputs: Inputs,
): void {
  const check = (name: string, given: number, earlier: number, remedy: string): void => {
    if (given !== earlier)
      inputs.refuse(name, given, { expected: `left out, or ${earlier} as in the run that is continued`, remedy });
  };
  accounts.forEach(({ cols, earlier }, position) => {
    if (initCash) check("initCash", initCash[position]!, earlier!.initCash, "Add cash with cashDeposits.");
    earlier!.columns.forEach(({ multiplier }, member) => {
      const col = cols[member]!;
      if (inputs.has("multiplier"))
        check("multiplier", terms[col]!.multiplier, multiplier, "Another contract is another column.");
      else terms[col] = { ...terms[col]!, multiplier };
    });
  });
}
