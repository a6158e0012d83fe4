import { QuantvineError } from "@quantvine/core";
import { checkChoice, checkOptions, inheritTiming, printable } from "@quantvine/core/internal";
import { adjustedCloseOf } from "./actions.js";
import type { Bars } from "./bars.js";
import { normalise } from "./field-names.js";
import { quote, quoteAll } from "./quote.js";
import { isRatio, likeliestRow } from "./ratio-steps.js";

/** Options of {@link Data.adjust}. */
export interface AdjustOptions {
  /**
   * What to do with a symbol that has no adjusted close: `"refuse"` the data, or `"keep"` its prices as they are. With
   * `"keep"`, the result's `notes` say which symbols were adjusted. Default: `"refuse"`.
   */
  missing?: "refuse" | "keep";
}

/** Each row's `adjusted / close`. A row without one takes that of its neighbours, on its side of any step between them. */
function ratiosOf(close: Float64Array, adjusted: Float64Array): Float64Array {
  const ratios = adjusted.map((price, row) => price / close[row]!);
  let last = -1;
  for (let row = 0; row < ratios.length; row++) {
    const ratio = ratios[row]!;
    if (!isRatio(ratio)) continue;
    if (row > last + 1) {
      const step = last < 0 ? 0 : likeliestRow(close, last + 1, row, ratio / ratios[last]!);
      ratios.fill(ratios[last]!, last + 1, step).fill(ratio, step, row);
    }
    last = row;
  }
  return ratios.fill(ratios[last] ?? NaN, last + 1);
}

/** Volume is left as it is: the adjusted close does not say how much of its factor comes from splits. */
function scale(bars: Bars, given: Float64Array): { bars: Bars; filled: number } {
  const { link, actions, fields, ...own } = bars;
  const close = fields.get("close")!;
  const lacks = (row: number): boolean => !given[row] && Math.abs(close[row]!) > 0;
  const filled = close.reduce((count, _, row) => count + Number(lacks(row)), 0);
  let known: Float64Array | undefined;
  const ratioAt = (row: number): number => (known ??= ratiosOf(close, given))[row]!;
  const adjusted = filled > 0 ? given.map((price, row) => (lacks(row) ? close[row]! * ratioAt(row) : price)) : given;
  const scaled = new Map(fields).set("close", adjusted).set("adjClose", adjusted);
  for (const name of ["open", "high", "low"]) {
    const raw = fields.get(name);
    const ready = [...fields].find(([heading]) => new RegExp(`^adj(?:usted)?${name}$`).test(normalise(heading)))?.[1];
    const values = (raw ?? ready)?.map((_, row) => {
      const price = raw ? raw[row]! : NaN;
      if (Number.isNaN(price)) return ready ? ready[row]! : NaN;
      // Dividing first keeps a price that equals the close exactly equal to it.
      return close[row] ? (price / close[row]) * adjusted[row]! : price * ratioAt(row);
    });
    if (values) scaled.set(name, inheritTiming(values, raw));
  }
  return { bars: { ...own, fields: scaled, adjustment: "full" }, filled };
}

export function adjustBars(all: readonly Bars[], options: AdjustOptions): { bars: Bars[]; notes: string[] } {
  const place = "adjust";
  checkOptions(options, ["missing"], place);
  const { missing = "refuse" } = options;
  checkChoice(missing, ["refuse", "keep"], { place, argument: "missing" });
  const keeps = missing === "keep";
  const [changed, notes]: [string[], string[]] = [[], []];
  const bars = all.map((own) => {
    const { symbol, adjustment } = own;
    const [close, adjusted] = [own.fields.get("close")!, adjustedCloseOf(own)];
    if (adjustment === "full" && (keeps || !adjusted)) return own;
    if (!adjusted?.some((price) => Math.abs(price) > 0)) {
      if (keeps || adjustment === "full") return own;
      const message = `${place}: ${quote(symbol)} has no adjusted close. Name its column with columns: { adjClose }, ask the source for adjusted prices, or pass missing: "keep".`;
      throw new QuantvineError("no-adjusted-close", printable(message));
    }
    if (adjusted.some((price, row) => price < 0 && close[row]! > 0)) {
      const outcome = keeps ? "its prices were left as they are" : "returns on its adjusted prices mean nothing";
      notes.push(`The adjusted close of ${quote(symbol)} falls below zero, so ${outcome}.`);
      if (keeps) return own;
    }
    const { bars: result, filled } = scale(own, adjusted);
    if (filled > 0)
      notes.push(`${quote(symbol)} has no adjusted close in ${filled} row(s), which were scaled as their neighbours.`);
    changed.push(symbol);
    return result;
  });
  if (keeps && changed.length > 0)
    notes.unshift(`The prices of ${quoteAll(changed)} were adjusted for splits and dividends, by the adjusted close.`);
  return { bars, notes };
}
