import { brandOf } from "./brand.js";
import type { ErrorCode } from "./codes.js";

const errorKey = Symbol.for("quantvine.error");

/** An error whose message is complete in itself: show it to a person as it is, without a stack trace. */
export class QuantvineError extends Error {
  /** The class's name, which tells the kinds of error apart without `instanceof`. */
  override readonly name: string = "QuantvineError";

  constructor(
    /** A stable identifier for programs to test, such as `"out-of-range"`. */
    readonly code: ErrorCode,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
    Object.defineProperty(this, errorKey, { value: true });
  }
}

/** The parts of an {@link InputError}. */
export interface InputProblem {
  /** Such as `"out-of-range"`, `"wrong-type"`, `"unknown-option"`, `"unknown-name"` or `"shape-mismatch"`. */
  code: ErrorCode;
  /** The function that was called. */
  place: string;
  /** The argument at fault, down to the element: `"close[12]"`. */
  argument: string;
  /** What was given. */
  value: unknown;
  /** Completes "must be ...". */
  expected: string;
  /** How to word the value, where its plain print would not help. */
  got?: string;
  /** What to do, as whole sentences. */
  remedy?: string;
}

/** Bad input. The message reads `place: argument must be <expected>, got <value>. <remedy>`. */
export class InputError extends QuantvineError {
  /** `"InputError"`. */
  override readonly name: string = "InputError";
  /** The function that was called. */
  readonly place: string;
  /** The argument at fault. */
  readonly argument: string;
  /** What was given. */
  readonly value: unknown;
  /** What would have been accepted. */
  readonly expected: string;
  /** What to do, where `expected` does not say it all. */
  readonly remedy: string | undefined;

  constructor({ code, place, argument, value, expected, got, remedy }: InputProblem, options?: ErrorOptions) {
    super(
      code,
      `${place}: ${argument} must be ${expected}, got ${got ?? showValue(value)}.${remedy ? ` ${remedy}` : ""}`,
      options,
    );
    this.place = place;
    this.argument = argument;
    this.value = value;
    this.expected = expected;
    this.remedy = remedy;
  }
}

/** Whether any quantvine package, of any installed copy, raised this error on purpose. */
export function isQuantvineError(error: unknown): error is QuantvineError {
  return typeof error === "object" && error !== null && errorKey in error;
}

/** A short description of any value, for a message. */
export function showValue(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.length > 200 ? `${value.slice(0, 200)}…` : value);
  if (typeof value === "function") return "a function";
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value !== "object" || value === null) return String(value);
  const kind = brandOf(value);
  if (kind) return `a ${kind}`;
  if (Array.isArray(value)) {
    const brief = value.length <= 6 && value.every((item) => typeof item !== "object");
    return brief ? `[${value.map(showValue).join(", ")}]` : `an array of ${value.length}`;
  }
  if (ArrayBuffer.isView(value)) return `a ${value.constructor.name} of ${(value as Uint8Array).length}`;
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? "an invalid Date" : value.toISOString();
  if (value instanceof URL) return value.href;
  if (value instanceof Promise) return "a Promise (is an await missing?)";
  const keys = Object.keys(value);
  return keys.length === 0 ? "{}" : `{ ${keys.slice(0, 6).join(", ")}${keys.length > 6 ? ", …" : ""} }`;
}
