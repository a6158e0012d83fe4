import { pseudoObservations } from "@quantvine/copulas";
import { frame, InputError, type Frame, type Prices } from "@quantvine/core";
import { checkChoice, checkNumber, checkOptions, countOf, meanOf, withoutNaN, pick } from "@quantvine/core/internal";
import { fitGarch, type GarchFit, type GarchSpec } from "@quantvine/garch";
import { CopulaGarch } from "./copula-garch.js";
import { checkCopulaChoice, chooseCopula, type CopulaChoice } from "./dependence.js";
import { driftWarnings, extraDrift, type Drift } from "./drift.js";
import { checkAssets, dataWarnings, historyWarnings, readHistory, sharedRows, type History } from "./history.js";
import { marginWarnings } from "./margin-warnings.js";

/** Options of {@link fitCopulaGarch}. Those of the margins are `fitGarch`'s, but `dist` is `"skewt"` by default. */
export interface FitCopulaGarchOptions extends GarchSpec {
  /** By asset, options of its margin that take the place of the shared ones. */
  series?: Readonly<Record<string, GarchSpec>>;
  /** Default: `"student"`. */
  copula?: CopulaChoice;
  /** Which returns the margins are fitted to. Default: `"log"`, under which no price can turn negative. */
  returnType?: "log" | "simple";
  /** Default: `"history"`. A GARCH fit's own mean weighs calm bars most, and can be several times the real one. */
  drift?: Drift;
  /** The limit on a log return, as a multiple of the asset's largest real one, or Infinity. Default: 5. */
  maxMove?: number;
  /** Default: from the timestamps. */
  periodsPerYear?: number;
  /** Stops the fit, which then rejects. */
  signal?: AbortSignal;
}

const SPEC_OPTIONS = ["mean", "lags", "vol", "p", "o", "q", "power", "truncation", "dist"];
export const FIT_OPTIONS = [
  ...SPEC_OPTIONS,
  "series",
  "copula",
  "returnType",
  "drift",
  "maxMove",
  "periodsPerYear",
  "signal",
];

const OWN_BARS =
  "A step of the model is one bar of each, however long that is, and the copula sees only the rows that all share. Keep those with dropNaN.";

/** Values of an asset's consecutive returns, back on the rows that those came from. */
export function onRows(values: Float64Array, returns: Float64Array): Float64Array {
  let next = 0;
  return returns.map((value) => (Number.isNaN(value) ? NaN : values[next++]!));
}

/** The unconditional mean: the constant over one less the weights of the lags, which follow it among the parameters. */
function longRunMean({ spec, params }: GarchFit, name: string, place: string): number {
  if (spec.mean === "zero") return 0;
  const [constant = NaN, ...rest] = Object.values(params);
  const pull = rest.slice(0, spec.lags.length).reduce((left, weight) => left - weight, 1);
  if (pull > 1e-3) return constant / pull;
  const problem = { code: "explosive", place, argument: `the sum of the lags' weights of ${name}`, value: 1 - pull };
  throw new InputError({
    ...problem,
    expected: "below 1",
    remedy: "Check that the data is right, or take fewer lags.",
  });
}

/** Fits to the rows before `until`. The margins' series run on over the later rows, out of sample. */
export async function fitHistory(
  all: History,
  until: number,
  options: FitCopulaGarchOptions,
  place: string,
): Promise<CopulaGarch> {
  const {
    series = {},
    copula: choice = "student",
    returnType = "log",
    drift = "history",
    maxMove = 5,
    signal,
  } = options;
  const { names, periodsPerYear } = all;
  const history = { ...all, returns: all.returns.map((column) => column.subarray(0, until)) };
  checkOptions(series, names, place, "series");
  checkChoice(returnType, ["log", "simple"], { place, argument: "returnType" });
  checkNumber(maxMove, {
    place,
    argument: "maxMove",
    min: 1,
    infinite: true,
    remedy: "It is a multiple of the largest real move.",
  });
  checkCopulaChoice(choice, place);
  checkAssets(history, place);
  const extra = extraDrift(drift, history, place);
  const shared = Object.fromEntries(Object.entries(options).filter(([key]) => SPEC_OPTIONS.includes(key))) as GarchSpec;
  const inUnits = (logs: Float64Array): Float64Array => (returnType === "log" ? logs : logs.map(Math.expm1));

  const margins = names.map((name, k) => {
    signal?.throwIfAborted();
    const own = Object.hasOwn(series, name) ? series[name]! : {};
    checkOptions(own, SPEC_OPTIONS, place, `series["${name}"]`);
    const spec = { ...shared, ...own };
    const y = frame([inUnits(withoutNaN(all.returns[k]!))], { labels: [name] });
    const lastObs = until < all.index.length ? countOf(history.returns[k]!) : undefined;
    return fitGarch(y, { ...spec, dist: spec.dist ?? "skewt", lastObs, onWarning: () => undefined });
  });

  let overlap = Infinity;
  const ranks = (): Frame => {
    const residuals = margins.map((fit, k) => onRows(fit.standardizedResiduals, history.returns[k]!));
    const rows = sharedRows(residuals, place);
    overlap = rows.length;
    return pseudoObservations(
      frame(
        residuals.map((column) => pick(column, rows)),
        { labels: names },
      ),
    );
  };
  const copula = await chooseCopula(choice, names.length, ranks, signal);

  const warnings = [
    ...dataWarnings(all, OWN_BARS),
    ...historyWarnings(history, overlap, "The copula is fitted to"),
    ...driftWarnings(drift, names, place),
    ...margins.flatMap((fit, k) => marginWarnings(fit, names[k]!)),
  ];
  if ((copula as { converged?: boolean } | undefined)?.converged === false)
    warnings.push({ code: "not-converged", message: "The copula's fit did not converge. Try a simpler one." });
  for (const { code, message } of warnings)
    if (code === "not-converged") console.warn(`quantvine/scenarios: ${message}`);
  const shifts = margins.map((fit, k) =>
    extra ? meanOf(inUnits(history.returns[k]!)) + extra[k]! - longRunMean(fit, names[k]!, place) : 0,
  );
  const limits = history.returns.map(
    (column) => maxMove * withoutNaN(column).reduce((most, value) => Math.max(most, Math.abs(value)), 0),
  );
  return new CopulaGarch({ names, periodsPerYear, warnings, returnType, margins, copula, shifts, limits }, place);
}

/**
 * Fits a GARCH model to each asset, and a copula to the ranks of their standardised residuals.
 *
 * A margin uses all the prices that its asset has, and a move across missing ones counts as one bar. The copula uses
 * the rows that all assets share. Rows in which no asset has a price change nothing.
 * @param data Loaded data or `{ close }`; or a frame of simple returns, as fractions.
 * @example
 * const model = await fitCopulaGarch(data, { o: 1, copula: "vine" });
 * const cube = await model.simulate(252, { trials: 10_000, seed: 1 });
 */
export async function fitCopulaGarch(data: Prices | Frame, options: FitCopulaGarchOptions = {}): Promise<CopulaGarch> {
  const place = "fitCopulaGarch";
  checkOptions(options, FIT_OPTIONS, place);
  const history = readHistory(data, options.periodsPerYear, place);
  return fitHistory(history, history.index.length, options, place);
}
