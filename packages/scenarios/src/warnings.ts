import type { Warning, WarningCode } from "@quantvine/core";

/** Something to know before trusting a result. It has the shape of the toolkit's {@link Warning}. */
export interface ScenarioWarning {
  /** Such as `"persistent"`, `"short-overlap"`, `"gaps"` or `"clipped"`. */
  readonly code: WarningCode;
  /** The warning in words. */
  readonly message: string;
}

export const whole = (value: number): string => Math.round(value).toLocaleString("en-US");

export function clippedWarnings(clipped: number, trials: number): Warning[] {
  if (clipped === 0) return [];
  const message = `In ${whole(clipped)} of ${whole(trials)} trials a move was cut to the limit that maxMove sets, so the far tail is milder than the model's.`;
  return [{ code: "clipped", message }];
}
