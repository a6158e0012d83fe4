// The terms that only some markets and brokers have. A column without any has none of this, and pays nothing for it.
import type { BookColumn, Splits } from "../book/book.js";
import { firstOf, forwardFilled, highOf, lowOf, type Market } from "../book/market.js";
import type { Inputs } from "./inputs.js";
import { Lane, NONE } from "./lane.js";
import { OPTIONS } from "./table.js";

const LANES = ["feePerUnit", "minFee", "maxFeeRate", "makerFees", "tickSize", "volumeLimit", "volume"] as const;
const NAMES = [...LANES.filter((name) => name !== "volume"), "marginPerUnit", "fxRate", "splitRatio"];

/** One column's commissions, limits and contract. A lane that was not given is NaN. */
export interface Broker extends Readonly<Record<(typeof LANES)[number], Lane>> {
  /** Undefined unless the column is a future. It has no gaps. */
  readonly marginPerUnit: Lane | undefined;
  /** On every row of the run, those of an earlier part too, without gaps. */
  readonly fxRate: Float64Array | undefined;
  /** 1 on the rows without a split. Each split lies on a row with a price. */
  readonly splitRatio: Lane | undefined;
  /** Those of an earlier part too. */
  readonly splits: Splits | undefined;
}

const isNumber = (value: number): boolean => !Number.isNaN(value);
const laneOf = (inputs: Inputs, name: Exclude<keyof Broker, "splits">, col: number): Lane =>
  inputs.has(name) ? inputs.lane(name, col, OPTIONS[name].rule) : NONE;
const isGiven = ({ values, constant }: Lane): boolean => (values ? values.some(isNumber) : isNumber(constant));

/** Whether a column is a future, whose prices may be 0 or negative. */
export function isFuture(inputs: Inputs, col: number, earlier?: BookColumn): boolean {
  return inputs.has("marginPerUnit") && (earlier?.future === true || isGiven(laneOf(inputs, "marginPerUnit", col)));
}

/** Each gap takes the value before it. A leading one takes `before`, or else the first value. */
export function withoutGaps(values: Float64Array, before?: number): Float64Array {
  const first = values.findIndex(isNumber);
  return forwardFilled(values).fill(before ?? values[first] ?? 0, 0, first < 0 ? undefined : first);
}

function readRates(
  inputs: Inputs,
  col: number,
  { close }: Market,
  earlier: BookColumn | undefined,
): Float64Array | undefined {
  const { firstRow } = inputs;
  const lane = laneOf(inputs, "fxRate", col);
  const continued = "in the run that is continued";
  // A column that had no price yet needed no rate.
  if (earlier && !earlier.fxRate && isGiven(lane) && earlier.market.close.some(isNumber))
    inputs.refuse("fxRate", lane.at(firstRow), { expected: `left out, as ${continued}` });
  if (earlier?.fxRate && !inputs.has("fxRate"))
    inputs.refuse("fxRate", undefined, { expected: `given, as ${continued}` });
  if (!earlier?.fxRate && !isGiven(lane)) return undefined;
  const rates = close.map((_, row) => (row < firstRow ? (earlier!.fxRate?.[row] ?? NaN) : lane.at(row)));
  const priced = close.findIndex(isNumber);
  if (priced >= 0 && rates.findIndex(isNumber) > priced) {
    const remedy = "Give a rate from the first price on; a later gap takes the rate before it.";
    inputs.refuse(inputs.locate("fxRate", priced - firstRow, col), NaN, { expected: "known", remedy });
  }
  return withoutGaps(rates);
}

/** A split on a row without a price takes effect with the next price, which may come in a later run. */
function readSplits(
  inputs: Inputs,
  col: number,
  market: Market,
  earlier: Splits | undefined,
): Pick<Broker, "splitRatio" | "splits"> {
  const lane = laneOf(inputs, "splitRatio", col);
  if (!lane.values && lane.constant !== 1 && isNumber(lane.constant)) {
    const remedy = "Give the ratio on the first row at the new price, and 1 or NaN on the others.";
    inputs.refuse("splitRatio", lane.constant, { expected: "an array or a frame", remedy });
  }
  let due = earlier?.due ?? 1;
  if (!lane.values && due === 1) return { splitRatio: undefined, splits: earlier };
  const { firstRow, shape } = inputs;
  const times = [...(earlier?.times ?? [])];
  const ratios = new Float64Array(shape.rows).fill(1);
  for (let i = 0; i < ratios.length; i++) {
    const row = firstRow + i;
    due *= lane.at(row) || 1;
    if (due === 1 || !(isNumber(highOf(market, row)) || isNumber(lowOf(market, row)))) continue;
    if (!isNumber(firstOf(market, row))) {
      const remedy = "Give this bar a close, or mark its high and low with NaN.";
      inputs.refuse(inputs.locate("close", i, col), NaN, { expected: "known on the first bar after a split", remedy });
    }
    times.push(shape.index.dated ? shape.index.times[i]! : row);
    [ratios[i], due] = [due, 1];
  }
  return { splitRatio: new Lane(NaN, ratios, firstRow), splits: { times, due } };
}

/** @param market All of the column's prices, an earlier run's too. */
export function readBroker(
  inputs: Inputs,
  col: number,
  market: Market,
  earlier: BookColumn | undefined,
): Broker | undefined {
  if (!(earlier?.fxRate ?? earlier?.splits ?? earlier?.future) && !NAMES.some((name) => inputs.has(name)))
    return undefined;
  const margin = laneOf(inputs, "marginPerUnit", col);
  const future = isFuture(inputs, col, earlier);
  if (earlier && earlier.future !== future) {
    const expected = `${earlier.future ? "given" : "left out"}, as in the run that is continued`;
    inputs.refuse("marginPerUnit", inputs.operands.marginPerUnit, { expected });
  }
  if (inputs.has("volumeLimit") && !inputs.has("volume")) {
    const remedy = "Pass data that has a volume, or the volume option.";
    inputs.refuse("volume", undefined, { expected: "given with volumeLimit", remedy });
  }
  return {
    ...(Object.fromEntries(LANES.map((name) => [name, laneOf(inputs, name, col)])) as Record<
      (typeof LANES)[number],
      Lane
    >),
    marginPerUnit: !future
      ? undefined
      : margin.values
        ? new Lane(NaN, withoutGaps(margin.values, earlier?.lastMargin), inputs.firstRow)
        : new Lane(margin.constant || earlier!.lastMargin!),
    fxRate: readRates(inputs, col, market, earlier),
    ...readSplits(inputs, col, market, earlier?.splits),
  };
}
