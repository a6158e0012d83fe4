import { InputError } from "../errors.js";
import { Broadcast } from "../frame/broadcast.js";
import { isArray } from "../frame/convert.js";
import { isFrame, type Frame, type Mask } from "../frame/frame.js";
import { inheritLookAhead } from "../frame/look-ahead.js";
import { columnsOf } from "../frame/map-series.js";
import { allKnownAtStart, knownAtStart, noteKnownAtStart } from "../frame/timing.js";
import { countOf, reducers, resolveReducer, sumOf, type Reducer } from "../kernels/reducers.js";
import { actionsByPeriod, notePriceBasis, priceBasisOf } from "../price-basis.js";
import { PRICE_FIELDS, type Prices } from "../prices.js";
import { checkDated, checkTable, reducedTable, tableLike } from "../reshape/tables.js";
import { findPeriods, reducePeriods, resampledIndex, type PeriodOptions, type Periods } from "./periods.js";
import { PricedRows } from "./priced-rows.js";

const IN_A_STRATEGY = 'For the bars of a strategy, write onTimeframe(bars, "1 day", ({ close }) => …).';

/** The last closes of periods are adjusted as the closes were. They keep the clock that they were cut on. */
function keepBases(lasts: readonly Float64Array[], closes: Frame, { index }: Periods): void {
  const latest = closes.index.times.at(-1)!;
  lasts.forEach((column, col) => {
    const basis = priceBasisOf(closes.columns[col]!);
    if (!basis) return;
    const past = basis.actions.filter(({ time }) => time <= latest);
    notePriceBasis(column, { ...basis, actions: actionsByPeriod(past, index.times), zone: undefined });
  });
}

/** Options of {@link resample}. */
export interface ResampleOptions extends PeriodOptions {
  /** Makes one number of a period's values. A function also gets the row of the result, and the column. */
  reducer: Reducer<[row: number, col: number]>;
}

/** Whether flags were true in `"any"` or `"all"` of each period's rows. */
export function resample(x: Mask, options: PeriodOptions & { reducer: "any" | "all" }): Mask;
/**
 * One row for each period, stamped with the period's start. The last period may be unfinished.
 *
 * A row's value is known only once its period has ended: bring it back to the faster rows with {@link upsample}.
 * @example resample(close, { timeframe: "1 month", reducer: "last" });
 */
export function resample(x: Frame | Mask, options: ResampleOptions): Frame;
export function resample(x: Frame | Mask, options: ResampleOptions): Frame | Mask {
  const place = "resample";
  const site = { place, argument: "x" };
  if (isArray(x)) {
    const remedy = `Make one with frame(values, { index }). ${IN_A_STRATEGY}`;
    throw new InputError({ ...site, code: "wrong-type", value: x, expected: "a frame or a mask", remedy });
  }
  checkTable(x, site);
  checkDated(x, site);
  const periods = findPeriods(x.index, options, place, ["reducer"]);
  const reducer = resolveReducer(options.reducer, { place, argument: "reducer" });
  const columns = columnsOf(x, site).map((column, col) =>
    inheritLookAhead(
      reducePeriods(column, periods.edges, (values, row) => reducer(values, row, col)),
      column,
    ),
  );
  if (options.reducer === "last" && isFrame(x)) keepBases(columns, x, periods);
  const priced = new PricedRows(x.index, isFrame(x) ? x.columns : []);
  const index = resampledIndex(periods, priced, allKnownAtStart([x]) === true, options.reducer === "first");
  const reduced = reducedTable(x, options.reducer, columns, { index, labels: x.labels });
  return noteKnownAtStart(reduced, options.reducer === "first");
}

const BAR_REDUCERS = {
  open: reducers.first,
  high: reducers.max,
  low: reducers.min,
  close: reducers.last,
  volume: (values: Float64Array): number => (countOf(values) > 0 ? sumOf(values) : NaN),
};

/** One field of the longer bars, for one symbol. */
export function reduceField(field: keyof Prices, values: Float64Array, edges: readonly number[]): Float64Array {
  const reduced = inheritLookAhead(reducePeriods(values, edges, BAR_REDUCERS[field]), values);
  return noteKnownAtStart(reduced, field === "open" && knownAtStart(values) !== false);
}

/**
 * Longer bars, stamped with their start: the first open, highest high, lowest low, last close and total volume of each
 * period. NaN is skipped, and a field with no value in a period is NaN. The last bar may be unfinished.
 * @returns Those of the five fields that `prices` has.
 * @example const daily = resampleOhlcv(data, { timeframe: "daily" });
 */
export function resampleOhlcv<P extends Prices>(prices: P, options: PeriodOptions): Pick<P, keyof Prices & keyof P> {
  const place = "resampleOhlcv";
  const fields = PRICE_FIELDS.filter((field) => field === "close" || prices?.[field] !== undefined);
  for (const field of fields) {
    const site = { place, argument: `prices.${field}` };
    const value = prices?.[field];
    const remedy = `Pass loaded data, or frames as { open, high, low, close, volume }. ${IN_A_STRATEGY}`;
    if (!isFrame(value)) throw new InputError({ ...site, code: "wrong-type", value, expected: "a frame", remedy });
    checkDated(value, site);
  }
  const shape = new Broadcast(place, Object.fromEntries(fields.map((field) => [field, prices[field]])));
  const periods = findPeriods(prices.close.index, options, place);
  const atStart = allKnownAtStart(fields.map((field) => prices[field])) === true;
  const index = resampledIndex(periods, new PricedRows(prices.close.index, prices.close.columns), atStart, atStart);
  const bars = fields.map((field) => {
    const fine = shape.operands[field] as Frame;
    const columns = fine.columns.map((column) => reduceField(field, column, periods.edges));
    if (field === "close") keepBases(columns, fine, periods);
    return [field, tableLike(fine, columns, { index, labels: fine.labels })];
  });
  return Object.fromEntries(bars) as Pick<P, keyof Prices & keyof P>;
}
