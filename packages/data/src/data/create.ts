import { InputError, isFrame, type Frame, type Prices } from "@quantvine/core";
import {
  checkChoice,
  checkOptions,
  isPlainObject,
  labelText,
  listLabels,
  upsampleAdvice,
} from "@quantvine/core/internal";
import { ADJUSTMENTS, type Adjustment } from "../bars/bars.js";
import { given } from "../sources/settings.js";
import { Data } from "./data.js";

function checkField(value: unknown, close: Frame, argument: string): void {
  const expected = "a frame with the times and symbols of close";
  const problem = { code: "shape-mismatch", place: "createData", argument, value, expected };
  if (!isFrame(value)) throw new InputError({ ...problem, remedy: "Make one with frame(values, { index })." });
  if (!value.index.equals(close.index)) {
    const remedy = upsampleAdvice(value.index, close.index) ?? "Bring them together with align().";
    throw new InputError({ ...problem, got: "other times", remedy });
  }
  // A lone column that names no symbol, such as a forecast's, can only be that of the lone symbol.
  const isUnclaimed = close.cols === 1 && value.cols === 1 && value.labels[0]!.symbol === undefined;
  if (isUnclaimed || JSON.stringify(value.names) === JSON.stringify(close.names)) return;
  const remedy =
    "If only the labels differ, write relabel(field, close.labels). For other symbols or another order, use align().";
  throw new InputError({ ...problem, got: `the columns ${listLabels(value.labels)}`, remedy });
}

/**
 * Makes a {@link Data} object of frames that have the same times and symbols. Any key beside the five of a bar becomes an
 * extra field. The columns are shared, not copied.
 * @example createData({ close: frame({ A: [1, 2] }, { index: ["2024-01-01", "2024-01-02"] }) });
 */
export function createData(
  fields: Prices & Readonly<Record<string, Frame | undefined>>,
  options: { adjustment?: Adjustment } = {},
): Data {
  const place = "createData";
  checkOptions(options, ["adjustment"], place);
  const { adjustment = "unknown" } = options;
  checkChoice(adjustment, ADJUSTMENTS, { place, argument: "adjustment" });
  const close: unknown = isPlainObject(fields) ? fields.close : undefined;
  const symbols = isFrame(close) ? close.labels.map((label, col) => labelText(label, col)) : [];
  if (
    !isFrame(close) ||
    !close.index.dated ||
    close.rows * close.cols === 0 ||
    new Set(symbols).size < symbols.length
  ) {
    const expected = "a frame with times, and with one column for each symbol";
    throw new InputError({ code: "wrong-type", place, argument: "fields.close", value: close, expected });
  }
  const frames = Object.entries(given(fields)) as [string, Frame][];
  for (const [name, value] of frames) checkField(value, close, `fields.${name}`);
  const { times, zone, period } = close.index;
  const bars = symbols.map((symbol, col) => ({
    symbol,
    times,
    adjustment,
    fields: new Map(frames.map(([name, { columns }]) => [name, columns[col]!])),
  }));
  return new Data(bars, { place, zone, period });
}
