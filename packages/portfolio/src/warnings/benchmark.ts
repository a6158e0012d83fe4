import type { Warning } from "@quantvine/core";
import { labelText } from "@quantvine/core/internal";
import { benchmarkReturnsOf, isFlatOutside, spansAll } from "../analysis/benchmark.js";
import { ownViewOf } from "../analysis/own-view.js";
import { booksOf, type Results } from "../book/book.js";
import { counted, someOf } from "./wording.js";

/** `"partial-benchmark"`, for one that starts late or ends early. */
export function benchmarkWarnings(results: Results): Warning[] {
  if (isFlatOutside(results)) return [];
  const short = results.groups.flatMap(({ label }, group) => {
    const all = booksOf(results, group);
    if (all.every(({ columns }) => columns.every(({ benchmark, market }) => benchmark === market.mark))) return [];
    const { books, index } = ownViewOf(results, all);
    const returns = benchmarkReturnsOf(books, index.length, false);
    return spansAll(returns) ? [] : [{ name: labelText(label, group), returns, index }];
  });
  if (short.length === 0) return [];
  const { returns, index } = short[0]!;
  const shared = [...returns.keys()].filter((row) => !Number.isNaN(returns[row]));
  const whose = results.groups.length > 1 ? ` of ${someOf(short.map(({ name }) => name))}` : "";
  const span =
    shared.length > 0 && index.dated ? ` (${index.format(shared[0]!)} to ${index.format(shared.at(-1)!)})` : "";
  const message = `The benchmark${whose} starts late or ends early: it has a return on ${shared.length} of ${counted(index.length, "bar")}${span}. Alpha, beta and the like use those alone, and its total return is not shown. Give prices for the whole run, or shorten the run.`;
  return [{ code: "partial-benchmark", message }];
}
