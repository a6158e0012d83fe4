import { InputError, isFrame, type Label, type Layout, type TimeIndex } from "@quantvine/core";
import { isPerColumn, resolveGroups, toIndex, toTime, type Timeframe } from "@quantvine/core/internal";
import type { Assumptions } from "../book/assumptions.js";
import type { Book, Holder, Results } from "../book/book.js";
import { filledWithin, markedByCloses, type Market } from "../book/market.js";
import { requireTimes, resolveFrequency, resolvePeriodsPerYear, type YearTerms } from "../book/year.js";
import { assumptionsOf } from "./assumptions.js";
import { isFuture } from "./broker.js";
import { earlierColumns, joinEarlier, keepEarlierTerms } from "./continuation.js";
import { refuseBoth, settle, type Defaulted } from "./defaults.js";
import { readDetail, type Detail } from "./detail.js";
import { holderOf } from "./holder.js";
import { Inputs } from "./inputs.js";
import { FLOW_OPERANDS, optionsOf, PLAIN_OPERANDS, type Modes, type Source } from "./lists.js";
import { withMeasuring } from "./measuring.js";
import { readMarkets, withoutLabel } from "./read-markets.js";
import { isRateSeries } from "./risk-free.js";
import { collectStops } from "./stop-options.js";
import { OPTIONS, type AnyOptions } from "./table.js";
import { readInitCash, readTerms, type Collected, type Terms } from "./terms.js";
import { collectDeadline, collectSpan } from "./time-options.js";
import type { FillTiming } from "./types.js";

/** One pot of cash, and the columns that trade from it. */
export interface AccountPlan {
  readonly cols: readonly number[];
  readonly initCash: number;
  /** Where an earlier run left it. */
  readonly earlier: Book | undefined;
  /** What its book gains from `tradeFrom` and a risk-free series. */
  readonly measuring?: Pick<Book, "startRow" | "riskFreeRates">;
}

/** A run with every option checked and resolved. The loop decides nothing that could be decided here. */
export interface Plan extends Collected, Layout {
  readonly place: string;
  readonly source: Source;
  readonly modes: Modes;
  readonly timing: FillTiming | "prices";
  /** The first row to simulate; those before it belong to an earlier run. */
  readonly firstRow: number;
  readonly markets: readonly Market[];
  readonly benchmarks: readonly Float64Array[];
  readonly holders: readonly (Holder | undefined)[];
  readonly detail: Detail | undefined;
  readonly terms: readonly Terms[];
  readonly accounts: readonly AccountPlan[];
  readonly groups: Results["groups"];
  /** How long a bar lasts. It is only worked out for the runs that need it. */
  readonly frequency: Timeframe | undefined;
  /** The instant of a `dtStop` that is a date. */
  readonly deadlineTime: number;
  readonly periodsPerYear: number;
  readonly year: YearTerms;
  readonly riskFreeRate: number;
  readonly assumptions: Required<Assumptions>;
  /** The cash flows that have a value for each column. The others count once for a shared account. */
  readonly wideFlows: readonly string[];
  readonly callbacks:
    Pick<AnyOptions, "state" | "adjust" | "afterOrder" | "afterBar" | "signal" | "orderFunction"> | undefined;
}

const ANNUAL_RATES = [...optionsOf("cost", "rate"), ...optionsOf("account", "rate")];

function collectOperands(
  options: AnyOptions,
  { price, fees, fixedFees, slippage }: Defaulted,
  place: string,
): Record<string, unknown> {
  const { data, close } = options;
  if (data !== undefined ? !isFrame(data.close) : typeof close !== "object" || isPerColumn(close)) {
    const [argument, expected] =
      data !== undefined
        ? ["data", "loaded data, or an object with a close frame"]
        : ["close", "an array or a frame of prices"];
    throw new InputError({
      code: "wrong-type",
      place,
      argument,
      value: data ?? close,
      expected,
      remedy: "Pass { data }, or { close } with any of open, high and low.",
    });
  }
  const operands: Record<string, unknown> = {
    close: data?.close ?? close,
    open: data?.open,
    high: data?.high,
    low: data?.low,
    fees,
    fixedFees,
    slippage,
  };
  for (const name in options) {
    const value: unknown = options[name as keyof AnyOptions];
    if (value !== undefined && PLAIN_OPERANDS.has(name)) operands[name] = value;
  }
  if (options.volumeLimit !== undefined) operands.volume ??= data?.volume;
  if (typeof price !== "string") operands.price = price;
  if (options.benchmark !== undefined) operands.benchmark = withoutLabel(options.benchmark);
  if (isRateSeries(options.riskFreeRate)) operands.riskFreeRate = withoutLabel(options.riskFreeRate);
  return operands;
}

function formAccounts(
  labels: readonly Label[],
  { groupBy }: AnyOptions,
  cashSharing: boolean,
  place: string,
): Pick<Plan, "groups"> & { members: number[][] } {
  const columns = labels.map((_, col) => [col]);
  if (groupBy === undefined && !cashSharing)
    return { members: columns, groups: labels.map((label, col) => ({ label, books: columns[col]! })) };
  const grouped = resolveGroups(labels, groupBy ?? true, place);
  return {
    members: cashSharing ? grouped.members : columns,
    groups: grouped.labels.map((label, group) => ({ label, books: cashSharing ? [group] : grouped.members[group]! })),
  };
}

function checkNeeds(
  options: AnyOptions,
  { price }: Defaulted,
  collected: Collected,
  index: TimeIndex,
  periodsPerYear: number,
  place: string,
): void {
  if ((collected.tdUnit ?? "rows") !== "rows")
    requireTimes(index, place, "tdStop", options.tdStop, "; or give a number of rows");
  if ((collected.expiryUnit ?? "rows") !== "rows")
    requireTimes(index, place, "expiry", options.expiry, "; or give a number of rows");
  if ((collected.delistUnit ?? "rows") !== "rows")
    requireTimes(index, place, "delistAfter", options.delistAfter, "; or give a number of rows");
  if (collected.deadline && collected.deadline.kind !== "row")
    requireTimes(index, place, "dtStop", options.dtStop, "; or give { row }");
  for (const name of ANNUAL_RATES) {
    if (options[name] !== undefined && Number.isNaN(periodsPerYear))
      requireTimes(index, place, name, options[name], "; or give periodsPerYear");
  }
  const missing = (argument: string, expected: string): InputError =>
    new InputError({ code: "missing-option", place, argument, value: undefined, expected });
  if (price === "open" && (options.open ?? options.data?.open) === undefined)
    throw missing("open", 'given when price is "open"');
  if (options.expiry !== undefined && !collected.resting && !options.signal)
    throw missing("a limit or trigger", "given with expiry");
  if (
    options.tslThreshold !== undefined &&
    options.tslStop === undefined &&
    !options.signal &&
    !options.orderFunction &&
    !options.adjust
  ) {
    throw missing("tslStop", "given with tslThreshold");
  }
}

function eitherOf<Name extends keyof AnyOptions>(
  options: AnyOptions,
  one: Name,
  other: Name,
  place: string,
): Name | undefined {
  if (options[one] === undefined) return options[other] === undefined ? undefined : other;
  refuseBoth(options, [one, other], place);
  return one;
}

/** Checks a run's options, and resolves them for the loop. */
export function makePlan(options: AnyOptions, source: Source, place: string): Plan {
  const { modes, defaulted } = settle(options, source, place);
  const operands = collectOperands(options, defaulted, place);
  const limit = eitherOf(options, "limitDelta", "limitPrice", place);
  const trigger = eitherOf(options, "triggerDelta", "triggerPrice", place);
  const collected: Collected = {
    stops: collectStops(options, modes.deltaFormat, operands, place),
    tdUnit: collectSpan(options.tdStop, "tdStop", operands, place),
    expiryUnit: collectSpan(options.expiry, "expiry", operands, place),
    deadline: collectDeadline(options.dtStop, operands, place),
    delistUnit: collectSpan(options.delistAfter, "delistAfter", operands, place),
    limit,
    trigger,
    resting: trigger ?? limit,
  };
  const { continueFrom, state, adjust, afterOrder, afterBar, signal, orderFunction } = options;
  const { price } = defaulted;
  const firstRow = continueFrom?.index?.length ?? 0;
  const inputs = new Inputs(
    place,
    operands,
    firstRow,
    options.index === undefined ? undefined : toIndex(options.index, undefined, place),
  );
  if (!modes.allowLookAhead) inputs.refuseLookAhead();

  const { labels } = inputs.shape;
  const { members, groups } = formAccounts(labels, options, modes.cashSharing, place);
  const initCash = readInitCash(defaulted.initCash, inputs, members);
  const marked = modes.conventions === "vectorbt" ? markedByCloses : (market: Market): Market => market;
  const earlier = earlierColumns(continueFrom);
  const markets = readMarkets(inputs, (col) => isFuture(inputs, col, earlier[col])).map(marked);
  const benchmarks = markets.map((market, col) => {
    if (!inputs.has("benchmark")) return market.mark;
    const close =
      inputs.lane("benchmark", col, OPTIONS.benchmark.rule).values ??
      inputs.refuse("benchmark", options.benchmark, { expected: "an array or a frame of prices" });
    return filledWithin(close);
  });
  const fresh = {
    index: inputs.shape.index,
    labels,
    markets,
    benchmarks,
    accounts: members.map((cols, i) => ({ cols, initCash: initCash[i]!, earlier: undefined })),
  };
  const whole = continueFrom === undefined ? fresh : joinEarlier(continueFrom, fresh, marked, place);

  const { index } = whole;
  const { deadline } = collected;
  const mayExpireByTime = (collected.expiryUnit ?? "rows") !== "rows" || (signal !== undefined && index.dated);
  const needsBarEnds = deadline?.lastBefore === true || mayExpireByTime || options.detail !== undefined;
  const timing = typeof price === "string" ? price : "prices";
  const periodsPerYear = resolvePeriodsPerYear(defaulted, index, place);
  checkNeeds(options, defaulted, collected, index, periodsPerYear, place);
  const terms = whole.markets.map((market, col) =>
    readTerms(inputs, col, source, collected, signal !== undefined, market, earlier[col]),
  );
  if (continueFrom !== undefined)
    keepEarlierTerms(whole.accounts, terms, options.initCash === undefined ? undefined : initCash, inputs);
  const accounts = withMeasuring(options, whole, inputs);
  const held: ReturnType<typeof holderOf>[] = [];
  if (!inputs.has("benchmark") && modes.conventions !== "vectorbt") {
    for (const { cols, measuring } of accounts)
      for (const col of cols)
        held[col] = holderOf(
          whole.markets[col]!,
          terms[col]!,
          whole.benchmarks[col]!,
          earlier[col],
          firstRow,
          measuring?.startRow ?? 0,
        );
  }
  return {
    place,
    source,
    modes,
    timing,
    firstRow,
    index,
    labels,
    markets: whole.markets,
    benchmarks: whole.benchmarks.map((known, col) => held[col]?.benchmark ?? known),
    holders: held.map((own) => own?.holder),
    detail: options.detail === undefined ? undefined : readDetail(options.detail, index, labels, place),
    accounts,
    groups,
    terms,
    stops: collected.stops,
    tdUnit: collected.tdUnit,
    expiryUnit: collected.expiryUnit,
    delistUnit: collected.delistUnit,
    limit,
    trigger,
    resting: collected.resting,
    deadline,
    deadlineTime: deadline?.kind === "date" ? toTime(deadline.date, index.zone, { place, argument: "dtStop" }) : NaN,
    frequency: needsBarEnds ? resolveFrequency(options.frequency, index, place) : undefined,
    periodsPerYear,
    year: { periodsPerYear: defaulted.periodsPerYear, yearLength: defaulted.yearLength, frequency: options.frequency },
    riskFreeRate: defaulted.riskFreeRate,
    assumptions: assumptionsOf(options, defaulted, modes, whole.markets, terms),
    wideFlows: FLOW_OPERANDS.filter((name) => inputs.has(name) && inputs.isWide(name)),
    callbacks: (adjust ?? afterOrder ?? afterBar ?? signal ?? orderFunction) && {
      state,
      adjust,
      afterOrder,
      afterBar,
      signal,
      orderFunction,
    },
  };
}
