// Risk figures in words. They stay plain objects, which can be spread, cloned and saved.
import type { Warning } from "@quantvine/core";
import { withWarnings } from "@quantvine/core/internal";

/** Gives figures a `toString`, which is not listed among them: their text, and then the warnings. */
export function withText<T extends object>(figures: T, text: () => string, warnings: readonly Warning[]): T {
  const value = (): string => withWarnings(text(), warnings);
  return Object.defineProperty(figures, "toString", { value, writable: true, configurable: true });
}
