import type { TimeIndex } from "@quantvine/core";
import { KeptRows } from "@quantvine/core/internal";

/** Computes outputs from equally long inputs. The index is given only to a kernel that asks for it. */
export type Kernel = (inputs: readonly Float64Array[], index: TimeIndex | undefined) => Float64Array[];

/** `x * 0` is 0 for a finite number and NaN for any other, so the loop needs no branch. */
function allFinite(values: Float64Array): boolean {
  const rows = values.length;
  let a = 0;
  let b = 0;
  let c = 0;
  let d = 0;
  let t = 0;
  for (; t + 3 < rows; t += 4) {
    a += values[t]! * 0;
    b += values[t + 1]! * 0;
    c += values[t + 2]! * 0;
    d += values[t + 3]! * 0;
  }
  for (; t < rows; t++) a += values[t]! * 0;
  return a + b + c + d === 0;
}

/** The rows where every input is finite. */
export function completeRows(inputs: readonly Float64Array[]): KeptRows {
  const total = inputs[0]!.length;
  if (inputs.every(allFinite)) return new KeptRows(total);
  const rows = new Uint32Array(total);
  let count = 0;
  for (let t = 0; t < total; t++) {
    let zero = 0;
    for (let i = 0; i < inputs.length; i++) zero += inputs[i]![t]! * 0;
    if (zero === 0) rows[count++] = t;
  }
  return new KeptRows(total, rows.subarray(0, count));
}

/** Runs a kernel on the rows where every input is finite, as if the others did not exist, and leaves those NaN. */
export function onCompleteRows(
  kernel: Kernel,
  inputs: readonly Float64Array[],
  index: TimeIndex | undefined,
): Float64Array[] {
  const rows = completeRows(inputs);
  if (rows.all) return kernel(inputs, index);
  const own = inputs.map((values) => rows.take(values));
  return kernel(own, index && rows.index(index)).map((values) => rows.spread(values));
}
