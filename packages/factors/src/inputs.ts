import { InputError } from "@quantvine/core";
import { labelText, pctChangeKernel, type Broadcast } from "@quantvine/core/internal";

function refuse(shape: Broadcast, name: string, col: number, row: number, expected: string): InputError {
  const column = shape.framed ? `.${labelText(shape.labels[col]!, col)}` : "";
  return new InputError({
    code: "out-of-range",
    place: shape.place,
    argument: `${name}${column}[${row}]`,
    value: shape.series(name, col)[row],
    expected,
    remedy: "Mark missing values with NaN, and pass the values themselves, not their changes.",
  });
}

/** One column of the operand `close`, checked. */
export function closeOf(shape: Broadcast, col: number): Float64Array {
  const close = shape.series("close", col);
  for (let t = 0; t < close.length; t++)
    if (close[t]! <= 0 || close[t] === Infinity) throw refuse(shape, "close", col, t, "positive and finite");
  return close;
}

/** One column of the operand `volume`, checked. */
export function volumeOf(shape: Broadcast, col: number): Float64Array {
  const volume = shape.series("volume", col);
  for (let t = 0; t < volume.length; t++)
    if (volume[t]! < 0 || volume[t] === Infinity) throw refuse(shape, "volume", col, t, "finite and not negative");
  return volume;
}

/** `close[t] / close[t - 1] - 1`, of closes from which the missing ones are taken out. The first is NaN. */
export function returnsOf(close: Float64Array): Float64Array {
  return pctChangeKernel(close, 1);
}
