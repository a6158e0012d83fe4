// Finer bars, which say what came first within a bar.
import { InputError, isFrame, type Label, type Prices, type TimeIndex } from "@quantvine/core";
import { Frame, listLabels } from "@quantvine/core/internal";
import { BAR_FIELDS, type Bars } from "../book/market.js";
import { requireTimes } from "../book/year.js";

export interface Detail {
  readonly index: TimeIndex;
  /** For each column of the run. */
  readonly bars: readonly Bars[];
}

/** The four frames of loaded data or of a plain object, as a plain object, which can go to a worker. */
export function barsOf(detail: unknown, place: string): Prices {
  const given = (detail ?? {}) as Partial<Record<string, unknown>>;
  const fields = BAR_FIELDS.filter((name) => name === "close" || given[name] !== undefined);
  const fits = (frame: unknown): boolean =>
    isFrame(frame) &&
    frame.index.dated &&
    frame.index.equals((given.close as Frame).index) &&
    frame.cols === (given.close as Frame).cols;
  if (isFrame(given.close) && fields.every((name) => fits(given[name])))
    return Object.fromEntries(fields.map((name) => [name, given[name]])) as unknown as Prices;
  const expected = "loaded data, or { open, high, low, close } of frames with the same times";
  throw new InputError({ code: "wrong-type", place, argument: "detail", value: detail, expected });
}

/** Each column finds its finer bars by its symbol. Without symbols, they go by position, and one serves all. */
export function readDetail(detail: unknown, index: TimeIndex, labels: readonly Label[], place: string): Detail {
  const prices = barsOf(detail, place);
  requireTimes(index, place, "detail", detail, "");
  const { close } = prices;
  const refuse = (expected: string, got: string, remedy?: string): never => {
    throw new InputError({ code: "shape-mismatch", place, argument: "detail", value: detail, expected, got, remedy });
  };
  const symbols = new Set(labels.map(({ symbol }) => symbol));
  const bars = labels.map(({ symbol }, col): Bars => {
    const named = close.labels.findIndex((label) => symbol !== undefined && label.symbol === symbol);
    const unnamed = symbol === undefined || close.labels.every((label) => label.symbol === undefined);
    // Two files of one market are seldom named alike.
    const serves = close.cols === 1 && symbols.size === 1;
    const at = named >= 0 ? named : serves ? 0 : unnamed && close.cols === labels.length ? col : -1;
    if (at < 0) refuse(`of the symbols ${listLabels(labels)}`, listLabels(close.labels));
    const [open, high, low] = [prices.open, prices.high, prices.low].map((frame) => frame?.columns[at]);
    return { open, high, low, close: close.columns[at]! };
  });
  return { index: close.index, bars };
}

/** The finer bars of one of the data's columns, for a run of that column alone. */
export function detailOfColumn(detail: unknown, close: Frame, col: number, place: string): Prices {
  const { index, bars } = readDetail(detail, close.index, close.labels, place);
  const layout = { index, labels: [close.labels[col]!] };
  const given = BAR_FIELDS.filter((name) => bars[col]![name]);
  return Object.fromEntries(given.map((name) => [name, new Frame([bars[col]![name]!], layout)])) as unknown as Prices;
}
