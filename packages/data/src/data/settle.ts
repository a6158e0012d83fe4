import type { Bars, MissingPolicy } from "../bars/bars.js";
import type { Pulled } from "../sources/pull.js";
import type { Data } from "./data.js";

type Build = (bars: readonly Bars[], notes: readonly string[], missing?: MissingPolicy) => Data;

/** Makes the data of a pull, or throws its failure with what had arrived as `partial`. */
export function settle({ bars, notes, failure }: Pulled, build: Build): Data {
  if (!failure) return build(bars, notes);
  try {
    if (bars.some(({ times }) => times.length > 0)) failure.partial = build(bars, notes, "nan");
  } catch {
    // Too large to align: the failure itself is what must be reported.
  }
  throw failure;
}
