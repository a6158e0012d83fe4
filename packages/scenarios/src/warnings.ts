import type { Warning } from "@quantvine/core";

/** The toolkit's one {@link Warning}, with codes such as `"persistent"`, `"short-overlap"`, `"gaps"` or `"clipped"`. */
export type ScenarioWarning = Warning;

export const whole = (value: number): string => Math.round(value).toLocaleString("en-US");

export function clippedWarnings(clipped: number, trials: number): Warning[] {
  if (clipped === 0) return [];
  const message = `In ${whole(clipped)} of ${whole(trials)} trials a move was cut to the limit that maxMove sets, so the far tail is milder than the model's.`;
  return [{ code: "clipped", message }];
}
