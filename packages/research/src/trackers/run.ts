// A run's values to JSON and back. Reading one builds plain data alone.
import { QuantvineError } from "@quantvine/core";
import { isPlainObject, migrate, numberToJson, showValue, type NumberTag } from "@quantvine/core/internal";
import type { Params } from "../strategies/strategy.js";
import { RUN_FORMAT } from "./formats.js";
import type { JsonValue, StoredRun } from "./tracker.js";

/** One backtest that a tracker gave back. */
export interface TrackedRun extends Pick<StoredRun, "strategy" | "symbol" | "omitted" | "trials" | "loggedAt"> {
  /** The strategy's parameters. */
  readonly params: Params;
  /** The simulator's options, the swept ones among them. */
  readonly portfolio: Params;
  /** The figures. */
  readonly metrics: Readonly<Record<string, number>>;
  /** The time of the data's first row, in epoch milliseconds; NaN for rows without times. */
  readonly dataStart: number;
  /** That of its last row. */
  readonly dataEnd: number;
}

/** A longer list is a series along time, which means nothing apart from its data. */
const LONGEST_LIST = 100;

const NUMBER_TAG: NumberTag<JsonValue> = { wrap: (value) => ({ $type: "number", value }), signedZero: false };

/** Undefined for what JSON cannot hold. */
function encode(value: unknown): JsonValue | undefined {
  if (value === null || typeof value === "string" || typeof value === "boolean") return value;
  if (value === undefined) return { $type: "undefined" };
  if (typeof value === "number") return numberToJson(value, NUMBER_TAG);
  if (value instanceof Date) return { $type: "date", value: String(value.getTime()) };
  if (Array.isArray(value)) {
    const items = value.length <= LONGEST_LIST ? Array.from(value, encode) : [undefined];
    return items.includes(undefined) ? undefined : (items as JsonValue[]);
  }
  if (!isPlainObject(value) || Object.getPrototypeOf(value) !== Object.prototype || "$type" in value) return undefined;
  const omitted: string[] = [];
  const fields = encodeFields(value, "", omitted);
  return omitted.length === 0 ? fields : undefined;
}

/** The fields that JSON can hold. The names of the others are added to `omitted`. */
export function encodeFields(fields: Params, prefix: string, omitted: string[]): Record<string, JsonValue> {
  const kept: [string, JsonValue][] = [];
  for (const [name, value] of Object.entries(fields)) {
    const encoded = encode(value);
    if (encoded === undefined) omitted.push(prefix + name);
    else kept.push([name, encoded]);
  }
  return Object.fromEntries(kept);
}

function decode(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(decode);
  if (!isPlainObject(value)) return value;
  if (value.$type === "undefined") return undefined;
  if (value.$type === "number") return Number(value.value);
  return value.$type === "date" ? new Date(Number(value.value)) : decodeFields(value);
}

const decodeFields = (fields: object): Params =>
  Object.fromEntries(Object.entries(fields).map(([name, value]) => [name, decode(value)]));

const isText = (value: unknown): boolean => typeof value === "string";
const isTime = (value: unknown): boolean => value === null || Number.isFinite(value);
const FIELD_TESTS: Readonly<Record<keyof StoredRun, (value: unknown) => boolean>> = {
  format: (value) => value === RUN_FORMAT.name,
  version: (value) => value === RUN_FORMAT.version,
  strategy: isText,
  symbol: isText,
  params: isPlainObject,
  portfolio: isPlainObject,
  metrics: (value) => isPlainObject(value) && Object.values(value).every((item) => typeof decode(item) === "number"),
  omitted: (value) => Array.isArray(value) && value.every(isText),
  trials: Number.isSafeInteger,
  dataStart: isTime,
  dataEnd: isTime,
  loggedAt: Number.isFinite,
};

/** Checks what a tracker gave back. `source` names it in a message. */
export function readRun(stored: unknown, source: string): TrackedRun {
  const given = isPlainObject(stored) ? stored : {};
  const fields = (given.format === RUN_FORMAT.name && migrate(given, RUN_FORMAT, source)) || given;
  for (const name in FIELD_TESTS) {
    if (FIELD_TESTS[name as keyof StoredRun](fields[name])) continue;
    const remedy =
      name === "version" ? "A later release logged it: upgrade @quantvine/research." : "Delete it, or log it again.";
    throw new QuantvineError(
      "wrong-format",
      `${source} has a run whose ${name} is ${showValue(fields[name])}. ${remedy}`,
    );
  }
  const run = fields as unknown as StoredRun;
  return {
    strategy: run.strategy,
    symbol: run.symbol,
    params: decodeFields(run.params),
    portfolio: decodeFields(run.portfolio),
    metrics: decodeFields(run.metrics) as Record<string, number>,
    omitted: run.omitted,
    trials: run.trials,
    dataStart: run.dataStart ?? NaN,
    dataEnd: run.dataEnd ?? NaN,
    loggedAt: run.loggedAt,
  };
}
