import { looksAhead } from "@quantvine/core";
import { SIGNAL_OPERANDS } from "./lists.js";
import { makePlan, type Plan } from "./plan.js";
import { arrangeSignals, SignalRows } from "./signal-rows.js";
import type { AnyOptions } from "./table.js";

type Options = Readonly<Record<string, unknown>>;

const isSignal = (name: string): boolean => (SIGNAL_OPERANDS as readonly string[]).includes(name);

/**
 * Turns the plan that `before` gave into that of `options`, if they differ in nothing but the signals of one column,
 * and says whether it did. Checking all the options again would be a sixth of the cost of a sweep.
 * @param fixed Holds those of the options that are objects, and that nothing can have changed since.
 */
export function swapSignals(plan: Plan, before: Options, options: Options, fixed: Options): boolean {
  if (plan.source !== "signals" || plan.terms.length !== 1 || plan.firstRow > 0) return false;
  const rows = plan.index.length;
  let count = 0;
  for (const name in options) {
    const value = options[name];
    if (!(name in before)) return false;
    count++;
    if (value !== undefined && isSignal(name)) {
      if (!(value instanceof Uint8Array && before[name] instanceof Uint8Array && value.length === rows)) return false;
      if (looksAhead(value)) return false;
    } else if (value !== before[name] || (typeof value === "object" && value !== fixed[name])) return false;
  }
  if (count !== Object.keys(before).length) return false;
  const terms = plan.terms[0]!;
  // The run meets every flag that is not 0, so it can check them on the way, and a full plan then names the bad one.
  const refuse = (): Plan => makePlan(options as AnyOptions, "signals", plan.place);
  terms.signals = new SignalRows(arrangeSignals(options, terms.direction), rows, refuse);
  return true;
}
