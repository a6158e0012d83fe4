import {
  InputError,
  type FlagSeries,
  type FlagsLike,
  type NumberOperand,
  type PerColumn,
  type Series,
} from "@quantvine/core";
import { Broadcast, checkInteger, checkOptions, filledRows, KeptRows, type Lane } from "@quantvine/core/internal";
import { createRandom, type Random } from "@quantvine/math";
import { checkEach, hasRows, mapToPair, type Exactly, type SignalPair } from "./operands.js";

/** Options of {@link randomSignals}. Give either `n` or probabilities. */
export interface RandomSignalOptions {
  /** Any whole number. Column `c` draws from the seed's stream `c`, so adding a column changes no other. */
  seed: number;
  /** Exactly this many entries in each column, each followed by an exit. All placements are equally likely. */
  n?: number | PerColumn<number>;
  /** The default of both `entryProb` and `exitProb`. */
  prob?: NumberOperand;
  /** The chance of an entry on each row without a position. */
  entryProb?: NumberOperand;
  /** The chance of an exit on each row after the entry. */
  exitProb?: NumberOperand;
}

const place = "randomSignals";

/** Floyd's sampling picks 2n distinct rows, which then take turns as entry and exit. */
function byCount(rows: number, n: number, random: Random): SignalPair<Uint8Array> {
  const entries = new Uint8Array(rows);
  const exits = new Uint8Array(rows);
  for (let last = rows - 2 * n; last < rows; last++) {
    const row = random.integer(last + 1);
    entries[entries[row] ? last : row] = 1;
  }
  for (let row = entries.indexOf(1); row !== -1; row = entries.indexOf(1, row)) {
    row = entries.indexOf(1, row + 1);
    entries[row] = 0;
    exits[row] = 1;
  }
  return { entries, exits };
}

function byChance(
  rows: number,
  enter: Lane<Float64Array>,
  exit: Lane<Float64Array>,
  random: Random,
): SignalPair<Uint8Array> {
  const entries = new Uint8Array(rows);
  const exits = new Uint8Array(rows);
  let holding = false;
  for (let t = 0; t < rows; t++) {
    const { values, step }: Lane<Float64Array> = holding ? exit : enter;
    if (!(random.uniform() < values[t * step]!)) continue;
    (holding ? exits : entries)[t] = 1;
    holding = !holding;
  }
  return { entries, exits };
}

function checkMethod({ n, prob, entryProb = prob, exitProb = prob }: RandomSignalOptions): void {
  const byProbability = entryProb !== undefined || exitProb !== undefined;
  if (n !== undefined && byProbability) {
    const remedy = "Ask for a count or for probabilities, not both.";
    throw new InputError({ code: "conflict", place, argument: "n", value: n, expected: "left out", remedy });
  }
  if (n !== undefined || (entryProb !== undefined && exitProb !== undefined)) return;
  throw new InputError({
    code: "missing-option",
    place,
    argument: !byProbability ? "n" : entryProb === undefined ? "entryProb" : "exitProb",
    value: undefined,
    expected: "given",
    remedy: "Give n, or prob, or both entryProb and exitProb.",
  });
}

/**
 * Random entries and exits in the shape of `like`, whose values are not read: a baseline for a strategy to beat.
 *
 * They alternate, an entry comes first, and no row has both. With probabilities, a row never depends on a later one, a
 * NaN chance gives no signal, and the last position may stay open. With `n`, the placement depends on the number of
 * rows, which must be at least `2n`.
 * @example const { entries, exits } = randomSignals(close, { n: 10, seed: 42 });
 */
export function randomSignals<T extends Series | FlagSeries, const O extends RandomSignalOptions>(
  like: T,
  options: Exactly<O, RandomSignalOptions>,
): SignalPair<FlagsLike<T, O[keyof O]>> {
  return drawSignals(like, options, false) as SignalPair<FlagsLike<T, O[keyof O]>>;
}

/**
 * {@link randomSignals}, with a choice of rows.
 * @param onPrices Whether each column draws on its priced rows alone. One with too few for `n` gets as many as fit.
 */
export function drawSignals(
  like: Series | FlagSeries,
  options: RandomSignalOptions,
  onPrices: boolean,
): ReturnType<typeof mapToPair> {
  checkOptions(options, ["seed", "n", "prob", "entryProb", "exitProb"], place);
  if (!hasRows(like)) {
    const remedy = "Pass what the signals are for, such as data.close.";
    const expected = "an array, a frame or a mask";
    throw new InputError({ code: "wrong-type", place, argument: "like", value: like, expected, remedy });
  }
  const { seed, n, prob, entryProb, exitProb } = options;
  checkInteger(seed, { place, argument: "seed", remedy: "The same seed always gives the same signals." });
  checkMethod(options);
  if (hasRows(n)) {
    const remedy = "For one count a column, write perColumn([...]).";
    throw new InputError({ code: "wrong-type", place, argument: "n", value: n, expected: "a whole number", remedy });
  }
  const shape = new Broadcast(place, { like, n, prob, entryProb, exitProb });
  const enter = entryProb === undefined ? "prob" : "entryProb";
  const exit = exitProb === undefined ? "prob" : "exitProb";
  for (const argument of n === undefined ? [enter, exit] : [])
    checkEach(shape, argument, { min: 0, max: 1 }, "a probability from 0 to 1");

  const { rows } = shape;
  return mapToPair(shape, (col) => {
    const random = createRandom({ seed, stream: col });
    const own = onPrices ? filledRows([shape.series("like", col)]) : new KeptRows(rows);
    const spread = ({ entries, exits }: SignalPair<Uint8Array>): SignalPair<Uint8Array> => ({
      entries: own.spread(entries),
      exits: own.spread(exits),
    });
    const chances = (argument: string): Lane<Float64Array> => {
      const lane = shape.numbers(argument, col);
      return lane.step === 0 ? lane : { ...lane, values: own.take(lane.values) };
    };
    if (n === undefined) return spread(byChance(own.length, chances(enter), chances(exit), random));
    const count = shape.at("n", col);
    const remedy = `Each entry and each exit takes one of the ${rows} rows.`;
    checkInteger(count, { place, argument: "n", min: 0, max: Math.floor(rows / 2), remedy });
    return spread(byCount(own.length, Math.min(count, Math.floor(own.length / 2)), random));
  });
}
