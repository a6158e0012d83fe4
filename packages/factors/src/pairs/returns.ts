// A pair's returns run from one row that both symbols have to the next, so both cover the same time and no move is lost.
import { InputError, isFrame, type Frame } from "@quantvine/core";
import { Broadcast, withoutNaN } from "@quantvine/core/internal";
import type { RowRange } from "@quantvine/splitting";
import { closeOf } from "../inputs.js";
import { countRows } from "../test-rows.js";

/** The checked closes of a frame of two or more symbols. */
export function universeCloses(close: Frame, place: string): Float64Array[] {
  if (!isFrame(close) || close.cols < 2) {
    throw new InputError({
      code: "wrong-type",
      place,
      argument: "close",
      value: close,
      expected: "a frame of at least two symbols",
      got: isFrame(close) ? `${close.cols}` : undefined,
      remedy: "Load the symbols together, and pass data.close.",
    });
  }
  const shape = new Broadcast(place, { close });
  return close.columns.map((_, col) => closeOf(shape, col));
}

/** A symbol's returns on some ranges of rows, end to end. They are NaN where it or its partner has no price. */
export function legReturns(own: Float64Array, partner: Float64Array, ranges: readonly RowRange[]): Float64Array {
  const returns = new Float64Array(countRows(ranges)).fill(NaN);
  let at = 0;
  for (const { start, end } of ranges) {
    let last = start - 1;
    for (let t = start; t < end; t++, at++) {
      if (Number.isNaN(own[t]! + partner[t]!)) continue;
      while (last >= 0 && Number.isNaN(own[last]! + partner[last]!)) last--;
      if (last >= 0) returns[at] = own[t]! / own[last]! - 1;
      last = t;
    }
  }
  return returns;
}

/** The returns of any pair, on some ranges of rows. */
export class PairSample {
  constructor(
    readonly closes: readonly Float64Array[],
    readonly ranges: readonly RowRange[],
  ) {}

  /** A symbol's returns, if it lacks no price that they need. They are then the same beside any other such symbol. */
  unbroken(col: number): Float64Array | undefined {
    const close = this.closes[col]!;
    const isBroken = this.ranges.some(({ start, end }) => start === 0 || close.subarray(start - 1, end).includes(NaN));
    return isBroken ? undefined : legReturns(close, close, this.ranges);
  }

  /** Both symbols' returns, on the rows that have them. */
  shared(first: number, second: number): [Float64Array, Float64Array] {
    const [a, b] = [this.closes[first]!, this.closes[second]!];
    return [withoutNaN(legReturns(a, b, this.ranges)), withoutNaN(legReturns(b, a, this.ranges))];
  }
}
