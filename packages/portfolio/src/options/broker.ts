// The terms that only some markets and brokers have. A column without any has none of this, and pays nothing for it.
import type { BookColumn } from "../book/book.js";
import { forwardFilled, type Market } from "../book/market.js";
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
  /** The times of those rows, in an earlier part too. */
  readonly splitTimes: readonly number[] | undefined;
}

const isNumber = (value: number): boolean => !Number.isNaN(value);
const laneOf = (inputs: Inputs, name: Exclude<keyof Broker, "splitTimes">, col: number): Lane =>
  inputs.has(name) ? inputs.lane(name, col, OPTIONS[name].rule) : NONE;
const isGiven = ({ values, constant }: Lane): boolean => (values ? values.some(isNumber) : isNumber(constant));

/** Whether a column is a future, whose prices may be 0 or negative. */
export function isFuture(inputs: Inputs, col: number): boolean {
  return inputs.has("marginPerUnit") && isGiven(laneOf(inputs, "marginPerUnit", col));
}

/** Each gap takes the value before it, and a leading one the first value. */
export function withoutGaps(values: Float64Array): Float64Array {
  const first = values.findIndex(isNumber);
  return forwardFilled(values).fill(values[first] ?? 0, 0, first < 0 ? undefined : first);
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

/** A split on a row without a price takes effect with the next price. The first ratio is that of `firstRow`. */
export function onPricedRows(
  ratios: Float64Array,
  { open, close }: Pick<Market, "open" | "close">,
  firstRow = 0,
): Float64Array {
  let due = 1;
  return ratios.map((ratio, i) => {
    due *= ratio || 1;
    if (!isNumber(close[firstRow + i]!) && !isNumber(open?.[firstRow + i] ?? NaN)) return 1;
    return ([due, (due = 1)] as const)[0];
  });
}

/** A split after the last price of an earlier run is not known here. */
function readSplits(inputs: Inputs, col: number, market: Market): Lane | undefined {
  const lane = laneOf(inputs, "splitRatio", col);
  if (!lane.values && lane.constant !== 1 && isNumber(lane.constant)) {
    const remedy = "Give the ratio on the first row at the new price, and 1 or NaN on the others.";
    inputs.refuse("splitRatio", lane.constant, { expected: "an array or a frame", remedy });
  }
  const { firstRow } = inputs;
  return lane.values && new Lane(NaN, onPricedRows(lane.values, market, firstRow), firstRow);
}

/** @param market All of the column's prices, an earlier run's too. */
export function readBroker(
  inputs: Inputs,
  col: number,
  market: Market,
  earlier: BookColumn | undefined,
): Broker | undefined {
  if (!(earlier?.fxRate ?? earlier?.splitTimes ?? earlier?.future) && !NAMES.some((name) => inputs.has(name)))
    return undefined;
  const margin = laneOf(inputs, "marginPerUnit", col);
  if (earlier && earlier.future !== isGiven(margin)) {
    const expected = `${earlier.future ? "given" : "left out"}, as in the run that is continued`;
    inputs.refuse("marginPerUnit", inputs.operands.marginPerUnit, { expected });
  }
  if (inputs.has("volumeLimit") && !inputs.has("volume")) {
    const remedy = "Pass data that has a volume, or the volume option.";
    inputs.refuse("volume", undefined, { expected: "given with volumeLimit", remedy });
  }
  const splitRatio = readSplits(inputs, col, market);
  const { times, dated } = inputs.shape.index;
  const splitTimes = [...(earlier?.splitTimes ?? [])];
  splitRatio?.values!.forEach(
    (ratio, row) => ratio === 1 || splitTimes.push(dated ? times[row]! : inputs.firstRow + row),
  );
  return {
    ...(Object.fromEntries(LANES.map((name) => [name, laneOf(inputs, name, col)])) as Record<
      (typeof LANES)[number],
      Lane
    >),
    marginPerUnit: !isGiven(margin)
      ? undefined
      : margin.values
        ? new Lane(NaN, withoutGaps(margin.values), inputs.firstRow)
        : margin,
    fxRate: readRates(inputs, col, market, earlier),
    splitRatio,
    splitTimes: splitTimes.length > 0 ? splitTimes : undefined,
  };
}
