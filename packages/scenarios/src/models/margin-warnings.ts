import type { Warning } from "@quantvine/core";
import { formatNumber, percent } from "@quantvine/core/internal";
import type { GarchModel } from "@quantvine/garch";

/** Few assets move more than this in a step, and most series of percentages do. */
const LARGEST_DEVIATION = 0.4;

/** What to know about one asset's model. */
export function marginWarnings({ estimation, persistence }: GarchModel, name: string): Warning[] {
  const warnings: Warning[] = (estimation?.warnings ?? []).filter(({ code }) => code !== "on-bound");
  if (persistence >= 0.999) {
    const message = `the persistence is ${formatNumber(persistence)}, so volatility hardly returns to any level, and long paths may die down or explode. Compare with the bootstrap.`;
    warnings.push({ code: "persistent", message });
  }
  return warnings.map(({ code, message }) => ({ code, message: `${name}: ${message}` }));
}

/** Notices a model that was probably made for percentages. */
export function unitWarnings(margin: GarchModel, name: string): Warning[] {
  const deviation = Math.sqrt(margin.toJSON().state?.sampleVariance ?? margin.longRunVariance);
  if (!(deviation > LARGEST_DEVIATION && deviation < Infinity)) return [];
  const message = `${name}: a step's deviation is ${percent(deviation, 0)}. If the model is of percentages, fit it to fractions instead.`;
  return [{ code: "looks-like-percent", message }];
}
