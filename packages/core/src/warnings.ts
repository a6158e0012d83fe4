import type { WarningCode } from "./codes.js";
import { printable } from "./text-table.js";

/** A fact that makes a result's figures doubtful. A sound run on clean prices has none. */
export interface Warning {
  /** A stable identifier for programs to test, such as `"unadjusted"` or `"ruined"`. */
  readonly code: WarningCode;
  /** What happened and what to do about it, as whole sentences. */
  readonly message: string;
}

/** A line for each warning, safe to print. */
export function warningLines(warnings: readonly Warning[]): string[] {
  return warnings.map(({ message }) => printable(`Warning: ${message}`));
}

/** A result's text, with its warnings under it. */
export function withWarnings(text: string, warnings: readonly Warning[]): string {
  return warnings.length === 0 ? text : [`${text}\n`, ...warningLines(warnings)].join("\n");
}

/** The warnings of several results, each of them once. */
export function mergeWarnings(...lists: (readonly Warning[])[]): Warning[] {
  return [...new Map(lists.flat().map((warning) => [`${warning.code} ${warning.message}`, warning])).values()];
}
