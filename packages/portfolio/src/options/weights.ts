// Target weights, as the sizes that the simulator takes.
import { InputError } from "@quantvine/core";
import { refuseBoth } from "./defaults.js";
import type { AnyOptions } from "./table.js";

/** Refuses a direction that would turn weights upside down. */
export function checkSignedWeights(direction: unknown, place: string): void {
  if (direction !== "shortOnly") return;
  throw new InputError({
    code: "conflicting-options",
    place,
    argument: "direction",
    value: direction,
    expected: "left out when weights are given",
    remedy: "Weights carry their own sign, which it would flip: give negative ones for shorts.",
  });
}

/** The same options, with any `weights` as a size. */
export function weightsAsSize<Options extends Pick<AnyOptions, "weights" | "size" | "sizeType" | "direction">>(
  options: Options,
  place: string,
): Options {
  const { weights, sizeType = "targetPercent", direction } = options;
  if (weights === undefined) return options;
  refuseBoth(options, ["weights", "size"], place);
  checkSignedWeights(direction, place);
  return { ...options, size: weights, sizeType, weights: undefined };
}
