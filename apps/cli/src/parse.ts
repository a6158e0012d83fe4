import { range } from "@quantvine/core";
import { checkRoom } from "@quantvine/core/internal";
import { InvalidArgumentError } from "commander";

const NUMBER = /^[+-]?((\d+\.?\d*|\.\d+)(e[+-]?\d+)?|Infinity|NaN)$/i;

export function parseNumber(text: string): number {
  if (NUMBER.test(text.trim()) && !Number.isNaN(Number(text))) return Number(text);
  throw new InvalidArgumentError(
    text.endsWith("%") ? "Give a fraction: 0.1% is 0.001." : "Give a number, with a point for decimals.",
  );
}

export function parseCount(text: string): number {
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw new InvalidArgumentError("Give a whole number of at least 1.");
}

/** A date, or `row:200`. A bare number could be a year or a row, and is refused. */
export function parseStart(text: string): string | { row: number } {
  if (/^row:\d+$/.test(text)) return { row: Number(text.slice(4)) };
  if (/^\d{4}-\d\d/.test(text)) return text;
  throw new InvalidArgumentError("Give a date, as in 2015-01-01, or a row, as in row:200.");
}

/** A number of bars, or a duration for the simulator to read. */
export function parseSpan(text: string): number | string {
  return NUMBER.test(text.trim()) ? parseNumber(text) : text;
}

/** Adds the items of `a,b,c` to those of the flag's earlier uses. */
export function parseList(text: string, earlier: readonly string[] = []): string[] {
  return [
    ...earlier,
    ...text
      .split(",")
      .map((item) => item.trim())
      .filter(Boolean),
  ];
}

function parseValue(text: string): unknown {
  return NUMBER.test(text) ? Number(text) : text === "true" ? true : text === "false" ? false : text;
}

function parseValues(name: string, text: string): unknown[] {
  const parts = text.split(":");
  // For dtStop, 16:00 is a time of day.
  if (parts.length === 1 || name === "dtStop") return [parseValue(text)];
  if (parts.length > 3 || !parts.every((part) => NUMBER.test(part)))
    throw new InvalidArgumentError("A range is from:to:step, in numbers, as in 5:50:5.");
  const [from, to, step = 1] = parts.map(Number);
  const steps = (to! - from!) / step;
  if (step !== 0 && steps >= 0) {
    // The values are copied on their way to the sweep, once through a set.
    const need = { place: "--param", argument: `the values of ${name}=${text}`, remedy: "Take a larger step." };
    if (Number.isFinite(steps)) checkRoom({ objects: 48 * steps }, need);
    return range(from!, to!, step);
  }
  throw new InvalidArgumentError(
    `The range ${text} is empty: no step of ${step} leads from ${from} to ${to}. Swap the ends, or change the step.`,
  );
}

/** Adds `name=5:50:5` or `name=20,50,200` to the flag's earlier uses. */
export function parseParam(text: string, earlier: Readonly<Record<string, unknown[]>> = {}): Record<string, unknown[]> {
  const [, name, list] = /^\s*([^=\s]+)\s*=(.*)$/s.exec(text) ?? [];
  if (name === undefined) throw new InvalidArgumentError("Write name=values, as in fast=5:50:5 or slow=20,50,200.");
  if (Object.hasOwn(earlier, name))
    throw new InvalidArgumentError(`${name} is given twice. List all its values once, with commas.`);
  const values = parseList(list!).flatMap((item) => parseValues(name, item));
  if (values.length === 0) throw new InvalidArgumentError(`The grid is empty: give ${name} at least one value.`);
  return { ...earlier, [name]: [...new Set(values)] };
}
