import { InputError } from "@quantvine/core";
import { isPerColumn, sameBytes } from "@quantvine/core/internal";
import type { BookColumn } from "../book/book.js";
import { lowOf, type Market } from "../book/market.js";
import type { Stops } from "../book/order.js";
import { readBroker, withoutGaps, type Broker } from "./broker.js";
import type { Inputs } from "./inputs.js";
import { Lane, NONE } from "./lane.js";
import { FLOW_OPERANDS, type Source } from "./lists.js";
import * as rules from "./rules.js";
import type { Rule } from "./rules.js";
import { arrangeSignals, SignalRows } from "./signal-rows.js";
import { stopLanes } from "./stop-options.js";
import { OPTIONS } from "./table.js";
import type { DeadlineRule, SpanUnit } from "./time-options.js";
import type { Direction, SizeType } from "./types.js";

/** One column's options, as the loop reads them. */
export interface Terms {
  readonly size: Lane;
  readonly sizeType: SizeType;
  readonly direction: Direction;
  signals: SignalRows | undefined;
  readonly price: Lane;
  /** Whether `price` is the opens, or a copy of them. */
  readonly priceIsOpen: boolean;
  readonly fees: Lane;
  readonly fixedFees: Lane;
  readonly slippage: Lane;
  readonly minSize: Lane;
  readonly maxSize: Lane;
  readonly sizeGranularity: Lane;
  readonly allowPartial: Lane;
  readonly multiplier: number;
  readonly leverage: Lane;
  readonly maintenanceMargin: Lane;
  readonly flows: Readonly<Record<(typeof FLOW_OPERANDS)[number], Lane>>;
  readonly stops: Stops<Lane> | undefined;
  readonly tdStop: Lane;
  readonly dtStop: Lane;
  /** Whichever limit option was given, and whichever trigger option. */
  readonly limit: Lane;
  readonly trigger: Lane;
  readonly expiry: Lane;
  readonly delistAfter: Lane;
  readonly broker: Broker | undefined;
}

/** What was read from the options that are more than plain operands. */
export interface Collected {
  readonly stops: Stops<string> | undefined;
  readonly tdUnit: SpanUnit | undefined;
  readonly expiryUnit: SpanUnit | undefined;
  readonly deadline: DeadlineRule | undefined;
  readonly delistUnit: SpanUnit | undefined;
  readonly limit: "limitDelta" | "limitPrice" | undefined;
  readonly trigger: "triggerDelta" | "triggerPrice" | undefined;
  /** Either of those two. */
  readonly resting: string | undefined;
}

type Numeric = {
  [Name in keyof typeof OPTIONS]: (typeof OPTIONS)[Name] extends { rule: Rule } ? Name : never;
}[keyof typeof OPTIONS];

/** Each numeric option's default, or NaN for one that has none. Runs share these, and so can tell that costs are equal. */
const DEFAULTS = Object.fromEntries(
  Object.entries(OPTIONS).map(([name, spec]) => [name, "default" in spec ? new Lane(Number(spec.default)) : NONE]),
) as Record<keyof typeof OPTIONS, Lane>;

export const NO_FLOWS: Terms["flows"] = DEFAULTS;

function readSignals(inputs: Inputs, col: number, direction: Direction): (Uint8Array | undefined)[] {
  const flags = (name: string): Uint8Array | undefined => {
    if (!inputs.has(name)) return undefined;
    const { values, step } = inputs.shape.flags(name, col);
    return step === 1 ? values : values[0] ? new Uint8Array(inputs.shape.rows).fill(1) : undefined;
  };
  const sided = inputs.has("shortEntries") || inputs.has("shortExits");
  if (sided && direction !== "both") {
    const problem = { code: "conflicting-options", place: inputs.place, argument: "direction", value: direction };
    throw new InputError({
      ...problem,
      expected: "left out when shortEntries or shortExits is given",
      remedy: "The signals already say which sides are traded.",
    });
  }
  const given = {
    entries: flags("entries"),
    exits: flags("exits"),
    shortEntries: flags("shortEntries"),
    shortExits: flags("shortExits"),
  };
  return arrangeSignals(given, direction, sided);
}

const NEEDS_SIZE: Partial<Record<SizeType, string>> = {
  percent: "Give a fraction: 0.5 is half.",
  percentOfEquity: "Give a fraction: 0.5 is half.",
  targetPercent: "Give a fraction: 0.5 is half.",
  risk: "Give the fraction of the account to risk: 0.01 is 1%.",
};

function readSize(inputs: Inputs, col: number, sizeType: SizeType, source: Source, byCallback: boolean): Lane {
  const remedy = NEEDS_SIZE[sizeType];
  if (!inputs.has("size"))
    return remedy && !byCallback
      ? inputs.refuse("size", undefined, { expected: `given when sizeType is "${sizeType}"`, remedy })
      : DEFAULTS.size;
  const lane = inputs.lane("size", col, source === "signals" ? rules.SIGNAL_SIZE : rules.ANY);
  if (sizeType !== "percent" && sizeType !== "risk") return lane;
  const row = lane.values ? lane.values.findIndex((size) => Math.abs(size) > 1) : Math.abs(lane.constant) > 1 ? 0 : -1;
  if (row === -1) return lane;
  return inputs.refuse(lane.values ? inputs.locate("size", row, col) : "size", lane.at(row + inputs.firstRow), {
    expected: `at most 1 when sizeType is "${sizeType}"`,
    remedy,
  });
}

export function readTerms(
  inputs: Inputs,
  col: number,
  source: Source,
  collected: Collected,
  byCallback: boolean,
  market: Market,
  earlier: BookColumn | undefined,
): Terms {
  const lane = (name: string, rule: Rule, fallback: Lane, mayLack?: (row: number) => boolean): Lane => {
    const operand = inputs.operands[name];
    if (operand === undefined) return fallback;
    return typeof operand === "number" && rule.accepts(operand)
      ? new Lane(operand)
      : inputs.lane(name, col, rule, mayLack);
  };
  const option = (name: Numeric): Lane => lane(name, OPTIONS[name].rule, DEFAULTS[name]);
  const broker = readBroker(inputs, col, market, earlier);
  const future = broker?.marginPerUnit !== undefined;
  const { firstRow } = inputs;
  // A liquidation or a delisting can fall on a row without a price, which then has the cost of the row before.
  const cost = (name: Numeric): Lane => {
    let lacks = false;
    const isShut = (row: number): boolean => (lacks = Number.isNaN(lowOf(market, firstRow + row)));
    const given = lane(name, OPTIONS[name].rule, DEFAULTS[name], isShut);
    return lacks ? new Lane(NaN, withoutGaps(given.values!), firstRow) : given;
  };
  const flow = (name: Numeric): Lane =>
    OPTIONS[name].kind === "rate" ? cost(name) : lane(name, OPTIONS[name].rule, DEFAULTS[name], () => true);
  const level = (name: Numeric | undefined): Lane =>
    name === undefined
      ? NONE
      : future && OPTIONS[name].rule === rules.PRICE
        ? lane(name, rules.ANY_PRICE, NONE)
        : option(name);
  const span = (name: string, unit: SpanUnit | undefined): Lane =>
    lane(name, unit === "rows" ? rules.ROWS : rules.OPTIONAL_POSITIVE, NONE);
  const twoSided = source !== "signals" || inputs.has("shortEntries") || inputs.has("shortExits");
  const direction = inputs.choice("direction", col, OPTIONS.direction.choices, twoSided ? "both" : "longOnly");
  const sizeType = inputs.choice("sizeType", col, OPTIONS.sizeType.choices, OPTIONS.sizeType.default);
  const stops = collected.stops && stopLanes(collected.stops, inputs, col, direction === "longOnly", future);
  if (
    sizeType === "risk" &&
    !byCallback &&
    !inputs.has("slStop") &&
    ![stops?.long, stops?.short].some((side) => side?.[0] ?? side?.[1])
  ) {
    inputs.refuse("slStop", undefined, {
      expected: 'given when sizeType is "risk"',
      remedy: "The distance to slStop or tslStop sets the size.",
    });
  }
  const flows = FLOW_OPERANDS.some((name) => inputs.has(name))
    ? (Object.fromEntries(FLOW_OPERANDS.map((name) => [name, flow(name)])) as Terms["flows"])
    : NO_FLOWS;
  const price =
    inputs.has("price") && !future && market.mark.at(-1) === 0 ? lane("price", rules.LAST_PRICE, NONE) : level("price");
  const equals = (name: string): boolean =>
    price.values !== undefined && inputs.has(name) && sameBytes(price.values, inputs.shape.series(name, col));
  return {
    size: readSize(inputs, col, sizeType, source, byCallback),
    sizeType,
    direction,
    signals: source === "signals" ? new SignalRows(readSignals(inputs, col, direction), inputs.shape.rows) : undefined,
    price,
    priceIsOpen: equals("open") && !equals("close"),
    fees: cost("fees"),
    fixedFees: cost("fixedFees"),
    slippage: cost("slippage"),
    minSize: option("minSize"),
    maxSize: option("maxSize"),
    sizeGranularity: option("sizeGranularity"),
    allowPartial: option("allowPartial"),
    multiplier: inputs.has("multiplier")
      ? inputs.constant("multiplier", col, OPTIONS.multiplier.rule)
      : OPTIONS.multiplier.default,
    leverage: option("leverage"),
    maintenanceMargin: option("maintenanceMargin"),
    flows,
    stops,
    tdStop: span("tdStop", collected.tdUnit),
    dtStop: collected.deadline
      ? lane(
          "dtStop",
          collected.deadline.kind === "row" ? rules.ROWS : rules.deadlineFor(inputs.shape.index.times[0]!),
          NONE,
        )
      : NONE,
    limit: level(collected.limit),
    trigger: level(collected.trigger),
    expiry: span("expiry", collected.expiryUnit),
    delistAfter: span("delistAfter", collected.delistUnit),
    broker,
  };
}

/** Each account's starting cash. */
export function readInitCash(initCash: unknown, inputs: Inputs, accounts: readonly (readonly number[])[]): number[] {
  const { rule } = OPTIONS.initCash;
  const check = (cash: unknown): number =>
    typeof cash === "number" && rule.accepts(cash) ? cash : inputs.refuse("initCash", cash, rule);
  if (!isPerColumn(initCash)) return accounts.map(() => check(initCash));
  const { values, symbols } = initCash;
  const { labels } = inputs.shape;
  if (!symbols && values.length === accounts.length) return values.map(check);
  if (!symbols && values.length !== labels.length) {
    inputs.refuse("the length of initCash", values.length, { expected: `${accounts.length}, the number of accounts` });
  }
  const cashOf = (col: number): number => check(values[symbols ? symbols.indexOf(labels[col]!.symbol as string) : col]);
  return accounts.map((members) => members.reduce((sum, col) => sum + cashOf(col), 0));
}
