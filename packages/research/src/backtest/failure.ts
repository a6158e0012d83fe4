import { isQuantvineError, QuantvineError } from "@quantvine/core";
import { showValue } from "@quantvine/core/internal";
import type { Params, Strategy } from "../strategies/strategy.js";

/** Where the user's code was when it threw, as `file.js:12`. */
function originOf(error: unknown): string {
  const frame =
    error instanceof Error && !isQuantvineError(error)
      ? /\n +at .*?([^/\\\s(]+:\d+):\d+\)?$/m.exec(error.stack ?? "")
      : null;
  return frame ? ` (${frame[1]})` : "";
}

/** `fast=5, slow=20`. */
export function showParams(values: Params): string {
  return Object.entries(values)
    .map(([name, value]) => `${name}=${showValue(value)}`)
    .join(", ");
}

/** Of more values than this, a message leaves out the defaults, which would bury its reason. */
const MOST_SHOWN = 5;

/** An error of a strategy's code, or of what it asked for, with the combination that caused it. */
export function failure(strategy: Strategy, subject: string, values: Params, cause: unknown): QuantvineError {
  const all = Object.entries(values);
  const changed = all.filter(([name, value]) => value !== strategy.params?.[name]);
  const given = showParams(Object.fromEntries(all.length > MOST_SHOWN ? changed : all));
  const reason = cause instanceof Error ? cause.message : showValue(cause);
  const message = `The strategy "${strategy.name}" failed ${subject}${given && ` with ${given}`}: ${reason}${originOf(cause)}`;
  return new QuantvineError(isQuantvineError(cause) ? cause.code : "strategy-failed", message, { cause });
}
