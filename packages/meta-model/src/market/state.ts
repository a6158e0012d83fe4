import { InputError, isFrame, looksAhead, resampleOhlcv, upsample, type Prices } from "@quantvine/core";
import {
  checkInteger,
  checkOptions,
  Frame,
  inheritLookAhead,
  isPlainObject,
  labelText,
  toNumbers,
} from "@quantvine/core/internal";
import { mapPrices } from "@quantvine/research/internal";
import type { OwnRows } from "../own-rows.js";
import type { FeatureLike, MarketFeature } from "./feature.js";
import { marketFeatures } from "./registry.js";

/** A feature that has been looked up. */
export interface ChosenFeature {
  readonly name: string;
  readonly feature: MarketFeature;
  readonly window: number | undefined;
}

/** What the market's state is made of. */
export interface StateTerms {
  /** Undefined for the defaults, which depend on the number of symbols. */
  readonly features: readonly ChosenFeature[] | undefined;
  readonly featureWindow: number;
  readonly downsample: string | undefined;
}

export function chooseFeatures(given: readonly FeatureLike[], place: string): ChosenFeature[] {
  if (!Array.isArray(given) || given.length === 0) {
    const expected = 'a list of at least one, such as ["volatility", "trend"]';
    throw new InputError({ code: "wrong-type", place, argument: "features", value: given, expected });
  }
  return given.map((item: unknown, i) => {
    if (!isPlainObject(item) || !("feature" in item)) {
      const feature = marketFeatures.get(item as string | MarketFeature);
      return { name: feature.name, feature, window: undefined };
    }
    checkOptions(item, ["feature", "window"], place, `features[${i}]`);
    checkInteger(item.window, { place, argument: `features[${i}].window`, min: 2 });
    const feature = marketFeatures.get(item.feature as string | MarketFeature);
    return { name: `${feature.name} ${item.window}`, feature, window: item.window };
  });
}

/** One feature's columns by name, checked. */
function measure(
  { name, feature }: ChosenFeature,
  prices: Prices,
  window: number,
  rowsOfData: OwnRows,
  place: string,
): [string, Float64Array][] {
  const own = mapPrices(
    prices,
    (frame) =>
      new Frame(
        frame.columns.map((x) => inheritLookAhead(x.slice(), x)),
        frame,
      ),
  );
  const computed = feature.compute(own, { window });
  // A feature may give a series that was prepared for all the data's rows.
  const value = rowsOfData.fit({ computed }).computed as typeof computed;
  const site = { place, argument: `the feature "${name}"`, value };
  if (looksAhead(value)) {
    const got = "values derived from labels, which look ahead";
    throw new InputError({ ...site, code: "look-ahead", expected: "made from past rows only", got });
  }
  const { index, rows } = prices.close;
  const columns = isFrame(value) ? value.columns : [toNumbers(value, site)];
  if (columns[0]?.length !== rows || (isFrame(value) && value.index.dated && !value.index.equals(index)))
    throw new InputError({ ...site, code: "shape-mismatch", expected: `of the ${rows} rows that it was given` });
  return columns.map((column, col) => [
    isFrame(value) && value.cols > 1 ? `${name} ${labelText(value.labels[col]!, col)}` : name,
    column.map((x) => (Number.isFinite(x) ? x : NaN)),
  ]);
}

/** The features on every bar. With downsampling, a row has those of the last period that has ended. */
export function marketState(own: OwnRows, { features, featureWindow, downsample }: StateTerms, place: string): Frame {
  const { prices } = own;
  const { index, cols } = prices.close;
  const defaults = ["volatility", "trend", ...(cols > 1 ? ["correlation", "tailDependence"] : [])];
  const bars = downsample === undefined ? prices : resampleOhlcv(prices, { timeframe: downsample });
  const columns = (features ?? chooseFeatures(defaults, place)).flatMap((chosen) =>
    measure(chosen, bars, chosen.window ?? featureWindow, own, place),
  );
  const state = new Frame(
    columns.map(([, values]) => values),
    { index: bars.close.index, labels: columns.map(([symbol]) => ({ symbol })) },
  );
  return downsample === undefined ? state : upsample(state, index, { timeframe: downsample });
}
