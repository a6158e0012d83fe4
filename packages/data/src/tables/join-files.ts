import { QuantvineError } from "@quantvine/core";
import { formatTime, printable } from "@quantvine/core/internal";
import { actionsOf } from "../bars/actions.js";
import { concatBars, presentBars, type Bars } from "../bars/bars.js";
import { quote } from "../bars/quote.js";
import { allZones } from "../bars/zones/fit-zone.js";
import { commonZone, lineUp, type LinedUp } from "../bars/zones/line-up.js";
import type { Contents } from "./assemble.js";
import { sortRows } from "./order-rows.js";
import type { ReadOptions } from "./read-options.js";

interface Piece {
  readonly bars: Bars;
  readonly file: string;
}

/** The parts of one symbol on one clock, such as files of its summer and its winter. */
function onOneClock(parts: readonly Bars[], chosen: string | undefined): Pick<LinedUp, "bars" | "notes"> {
  const stated = commonZone(parts, (part) => part.stated ?? part.zone!, allZones());
  if (stated === undefined) {
    const { bars, zone, notes } = lineUp(parts, chosen);
    return { bars: bars.map((part) => ({ ...part, zone, stated: undefined })), notes };
  }
  const isBare = parts.every((part) => part.stated === undefined);
  return {
    bars: parts.map((part) => ({ ...part, zone: chosen ?? stated, stated: isBare ? undefined : stated })),
    notes: [],
  };
}

function joinPieces(pieces: readonly Piece[], place: string, options: ReadOptions, notes: Set<string>): Bars {
  const { bars: parts, notes: own } = onOneClock(
    pieces.map(({ bars }) => presentBars(bars)),
    options.zone,
  );
  for (const note of own) notes.add(note);
  const joined = concatBars(parts);
  const { symbol, zone, stated } = joined;
  const fileOf = (row: number): string => pieces[parts.findIndex(({ times }) => (row -= times.length) < 0)]!.file;
  const sorted = sortRows(joined.times, [...joined.fields.values()], options.duplicates, (earlier, row) => {
    const time = formatTime(joined.times[row]!, zone);
    const problem = `the time ${time} of ${quote(symbol)} is a duplicate, with different values in ${fileOf(earlier)} and ${fileOf(row)}.`;
    return new QuantvineError(
      "duplicate-time",
      printable(`${place}: ${problem} Pass duplicates: "first" or "last" to keep one.`),
    );
  });
  const saved = parts.some(({ actions }) => actions)
    ? new Map(parts.flatMap(actionsOf).map((action) => [action.time, action]))
    : undefined;
  return {
    symbol,
    zone,
    stated,
    times: sorted.times,
    fields: new Map([...joined.fields.keys()].map((name, i) => [name, sorted.columns[i]!])),
    adjustment: parts.every(({ adjustment }) => adjustment === joined.adjustment) ? joined.adjustment : "unknown",
    actions: saved && [...saved.values()].sort((a, b) => a.time - b.time),
    duplicates: parts.reduce((sum, { duplicates = 0 }) => sum + duplicates, joined.times.length - sorted.times.length),
  };
}

/** One set of bars for each symbol, joining those that are spread over several files. */
export function joinFiles(
  files: readonly Contents[],
  place: string,
  options: ReadOptions,
): Pick<LinedUp, "bars" | "notes"> {
  const bySymbol = new Map<string, Piece[]>();
  for (const { bars: all, detected } of files) {
    for (const bars of all)
      bySymbol.set(bars.symbol, [...(bySymbol.get(bars.symbol) ?? []), { bars, file: detected.file }]);
  }
  const notes = new Set<string>();
  const bars = Array.from(bySymbol.values(), (pieces) =>
    pieces.length === 1 ? pieces[0]!.bars : joinPieces(pieces, place, options, notes),
  );
  return { bars, notes: [...notes] };
}

/** The symbols of some files, ready to share an index. */
export function lineUpFiles(files: readonly Contents[], place: string, options: ReadOptions): Omit<LinedUp, "byDate"> {
  const joined = joinFiles(files, place, options);
  if (files.length === 1 && files[0]!.saved) return { ...joined, zone: files[0]!.zone };
  const { bars, zone, notes } = lineUp(joined.bars, options.zone);
  return { bars, zone, notes: [...new Set([...joined.notes, ...notes])] };
}
