import {
  InputError,
  markLookAhead,
  type ColumnSelector,
  type FlagOperand,
  type FlagsLike,
  type Series,
} from "@quantvine/core";
import {
  Broadcast,
  checkChoice,
  checkOptions,
  checkPriceSeries,
  listLabels,
  resolveColumns,
} from "@quantvine/core/internal";
import { absencesOf, missingFlags } from "../absences.js";
import { crossoverSides, pairSides, RULES, type Rule } from "./sides.js";
import { resolveThresholds, THRESHOLD_OPTIONS, type Thresholds } from "./thresholds.js";

/** Options of {@link scoreSignals}. */
export interface ScoreSignalsOptions extends Thresholds {
  /** Default: `"crossover"`. The two others trade a pair. */
  rule?: Rule;
  /** The columns to trade; for a pair, two, in order. The others get no signals. Default: all. */
  symbols?: ColumnSelector;
  /** The rows on which a position may open; for a pair, on both legs. Exits ignore it. Default: all. */
  tradable?: FlagOperand;
  /**
   * What a NaN score does: `"skip"` steps over its row, and `"close"` closes the position. By default, the rows on which
   * a factor had no bar are stepped over, and any other NaN closes. Scores that you derive need `"skip"` for that.
   */
  missing?: "skip" | "close";
}

/** The four signals of `fromSignals`. */
export interface ScoreSignals<T> {
  /** A long opens. */
  entries: T;
  /** A long closes. On a reversal, the other side's entry alone is set. */
  exits: T;
  /** A short opens. */
  shortEntries: T;
  /** A short closes. */
  shortExits: T;
}

/** The side that each column holds after each row, in the shape of the scores. */
export function sidesOf(
  scores: Series,
  options: ScoreSignalsOptions,
  place: string,
): { shape: Broadcast; sides: Int8Array[] } {
  checkOptions(options, ["rule", "symbols", "tradable", "missing", ...THRESHOLD_OPTIONS], place);
  checkPriceSeries(scores, { place, argument: "scores" });
  const { rule = "crossover", symbols, tradable, missing } = options;
  if (missing !== undefined) checkChoice(missing, ["skip", "close"], { place, argument: "missing" });
  checkChoice(rule, RULES, { place, argument: "rule" });
  const levels = resolveThresholds(options, place);
  const shape = new Broadcast(place, { scores, tradable });
  const { labels, rows } = shape;
  const cols = symbols === undefined ? [...labels.keys()] : [...new Set(resolveColumns(labels, symbols, place))];
  const allowedAt = (col: number): Uint8Array | undefined => {
    if (tradable === undefined) return undefined;
    const { values, step } = shape.flags("tradable", col);
    return step === 1 ? values : new Uint8Array(rows).fill(values[0]!);
  };
  const skippedAt = (col: number): Uint8Array | undefined =>
    missing === "close" ? undefined : (missing === "skip" ? missingFlags : absencesOf)(shape.series("scores", col));
  const sides = new Map<number, Int8Array>();
  if (rule === "crossover") {
    for (const col of cols) {
      const gates = { allowed: allowedAt(col), skipped: skippedAt(col) };
      sides.set(col, crossoverSides(shape.series("scores", col), levels, gates, true));
    }
  } else {
    if (cols.length !== 2) {
      throw new InputError({
        code: "shape-mismatch",
        place,
        argument: "symbols",
        value: symbols,
        expected: `two columns for the rule "${rule}"`,
        got: `${cols.length} (${listLabels(cols.map((col) => labels[col]!))})`,
        remedy: 'Name the pair, as in symbols: ["KO", "PEP"].',
      });
    }
    const [first, second] = cols as [number, number];
    const other = allowedAt(second);
    const allowed = allowedAt(first)?.map((flag, t) => flag & other![t]!);
    const [a, b] = [skippedAt(first), skippedAt(second)];
    const skipped = a && b ? a.map((flag, t) => flag | b[t]!) : (a ?? b);
    const own = pairSides(rule, shape.series("scores", first), shape.series("scores", second), levels, {
      allowed,
      skipped,
    });
    sides.set(first, own).set(
      second,
      own.map((side) => -side),
    );
  }
  return { shape, sides: labels.map((_, col) => sides.get(col) ?? new Int8Array(rows)) };
}

/** The rows on which `side` opens; or those on which it closes, and no other opens. */
function changes(sides: Int8Array, side: number, opening: boolean): Uint8Array {
  const flags = new Uint8Array(sides.length);
  for (let t = 0, before = 0; t < sides.length; before = sides[t++]!) {
    const now = sides[t]!;
    if (now !== before && (opening ? now === side : before === side && now === 0)) flags[t] = 1;
  }
  return flags;
}

/**
 * Turns scores into signals, with one signal for each change of position. Row `t` never depends on a later row.
 *
 * - `"crossover"`: each column goes long above `longEntry` until it is below `longExit`, and short below `shortEntry`
 *   until it is above `shortExit`.
 * - `"spread"`: the same for half the difference of two columns. The second takes the opposite side.
 * - `"twinSpread"`: one column must be above `longEntry` and the other below `shortEntry`. Either's exit closes both.
 *
 * Rows on which a factor had no bar are stepped over, by both legs of a pair. Any other NaN closes the position.
 * @example fromSignals({ data, ...scoreSignals(rollingMomentum(data.close), { longEntry: 0.3 }) });
 */
export function scoreSignals<T extends Series>(
  scores: T,
  options: ScoreSignalsOptions = {},
): ScoreSignals<FlagsLike<T>> {
  const { shape, sides } = sidesOf(scores, options, "scoreSignals");
  // A leg's signals are made of the other leg's scores too.
  const marked = (options.rule ?? "crossover") !== "crossover" && sides.some((_, col) => shape.looksAheadAt(col));
  const signal = (side: number, opening: boolean): FlagsLike<T> => {
    const flags = shape.mapToFlags((col) => changes(sides[col]!, side, opening));
    return (marked ? markLookAhead(flags) : flags) as FlagsLike<T>;
  };
  return {
    entries: signal(1, true),
    exits: signal(1, false),
    shortEntries: signal(-1, true),
    shortExits: signal(-1, false),
  };
}
