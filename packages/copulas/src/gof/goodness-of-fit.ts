import { InputError, isFrame, type Frame } from "@quantvine/core";
import { checkInteger, checkNumber, checkOptions, checkRoom } from "@quantvine/core/internal";
import type { Engine, Progress } from "@quantvine/execution";
import { isBicop } from "../bicop/bicop.js";
import { matchNames, namesOf } from "../multivariate/points.js";
import { toSample } from "../sample.js";
import { resample, statisticsOf, unturned, type Bootstrap } from "./bootstrap.js";
import type { GoodnessOfFitTest } from "./contract.js";
import { toHypothesis, turned, type HypothesisOptions } from "./hypothesis.js";
import { toJob } from "./job.js";
import type { KernelTestOptions } from "./kernel-distance.js";
import { estimateMargin, toMarginChoices, type TestMargin } from "./margins.js";
import { goodnessOfFitTests } from "./registry.js";
import { GoodnessOfFit, outcomeOf } from "./result.js";
import { Reference, Trial, type Tuning } from "./trial.js";

/** Options of {@link goodnessOfFit}. */
export interface GoodnessOfFitOptions extends HypothesisOptions {
  /** Any whole number. The same seed gives the same p-values on every engine. */
  seed: number;
  /** Names or test objects; or `"all"` for the registered ones that apply. Default: `["cvm", "rosenblattSnB"]`. */
  tests?: readonly (string | GoodnessOfFitTest)[] | "all";
  /** One choice for all columns, or one for each. `"known"` takes values of the true cdf. Default: `"ranks"`. */
  margins?: TestMargin | readonly TestMargin[];
  /** The number of bootstrap samples, which all tests share. Default: 999. */
  resamples?: number;
  /** For the test `"kernel"`. */
  kernel?: KernelTestOptions;
  /** For the test `"piosTn"`, the number of rows that are left out together. Default: 1. */
  blockLength?: number;
  /** Where the bootstrap runs. Default: `"serial"`. */
  engine?: string | Engine;
  /** The most workers to use. Default: one for each core. */
  workers?: number;
  /** Stops the run, which then rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Called as resamples finish. */
  onProgress?: (progress: Progress) => void;
}

const place = "goodnessOfFit";
const OPTIONS = ["copula", "seed", "tests", "margins", "bounds", "estimate", "resamples", "kernel", "blockLength"];
const LEAST_ROWS = 20;

function toTests(given: NonNullable<GoodnessOfFitOptions["tests"]>, trial: Trial): GoodnessOfFitTest[] {
  if (given === "all") return goodnessOfFitTests.list().filter((test) => !test.needs?.(trial));
  const site = { place, argument: "tests" };
  if (!Array.isArray(given) || given.length === 0)
    throw new InputError({ ...site, code: "wrong-type", value: given, expected: '"all", or a list such as ["cvm"]' });
  const tests = given.map((test: string | GoodnessOfFitTest) => goodnessOfFitTests.get(test));
  tests.forEach((test, i) => {
    const value = test.name;
    if (tests.findIndex(({ name }) => name === value) < i)
      throw new InputError({
        ...site,
        code: "duplicate-name",
        value,
        expected: "of different names",
        got: `${JSON.stringify(value)} twice`,
      });
    const lacking = test.needs?.(trial);
    const remedy = `That test needs ${lacking}. Leave it out, or pass tests: "all" for those that apply.`;
    if (lacking) throw new InputError({ ...site, code: "out-of-range", value, expected: "ones that apply", remedy });
  });
  return tests;
}

function toTuning({ kernel = {}, blockLength = 1 }: GoodnessOfFitOptions, rows: number): Tuning {
  checkOptions(kernel, ["multiplier", "nodes"], place, "kernel");
  const { multiplier, nodes } = kernel;
  if (multiplier !== undefined) checkNumber(multiplier, { place, argument: "kernel.multiplier", min: 0.01, max: 100 });
  if (nodes !== undefined) checkInteger(nodes, { place, argument: "kernel.nodes", min: 2, max: 200 });
  checkInteger(blockLength, { place, argument: "blockLength", min: 1, max: Math.floor(rows / 2) });
  return { kernel, blockLength };
}

function refuseUnused(options: GoodnessOfFitOptions, tests: readonly GoodnessOfFitTest[]): void {
  for (const [argument, test] of [
    ["kernel", "kernel"],
    ["blockLength", "piosTn"],
  ] as const) {
    const value = options[argument];
    if (value !== undefined && !tests.some(({ name }) => name === test))
      throw new InputError({
        code: "unused-option",
        place,
        argument,
        value,
        expected: `given only with the test "${test}"`,
      });
  }
}

/**
 * Tests whether a copula fits some data, by a parametric bootstrap: each resample is drawn from the fitted copula, and
 * has its margins and parameters estimated anew. A small p-value speaks against the copula. Rows must be independent
 * of each other, and those with a NaN are left out.
 * @param x One column for each variable.
 * @throws `InputError` for a constant column, fewer than 20 complete rows, or a test that does not apply.
 * @example
 * const result = await goodnessOfFit(residuals, { copula: { family: "student", parameters: { nu: 4 } }, seed: 1 });
 * result.tests.cvm.pValue;
 */
export async function goodnessOfFit(x: Frame, options: GoodnessOfFitOptions): Promise<GoodnessOfFit> {
  if (!isFrame(x)) {
    const remedy = "Make one with frame([first, second, …]).";
    throw new InputError({ code: "wrong-type", place, argument: "x", value: x, expected: "a frame", remedy });
  }
  checkOptions(options, [...OPTIONS, "engine", "workers", "signal", "onProgress"], place);
  const { seed, resamples = 999, workers, signal, onProgress } = options;
  checkInteger(x.cols, { place, argument: "the number of columns", min: 2 });
  checkInteger(seed, { place, argument: "seed", remedy: "Everything random takes one, such as { seed: 1 }." });
  checkInteger(resamples, { place, argument: "resamples", min: 1 });
  const hypothesis = toHypothesis(options, x.cols);
  const choices = toMarginChoices(options.margins ?? "ranks", x.cols);

  const names = namesOf(x.labels);
  const named = x.columns.map((column, k) => [`x.column(${JSON.stringify(names?.[k] ?? k)})`, column] as const);
  const { columns } = toSample(named, { place, unit: false, least: LEAST_ROWS });
  const rows = columns[0]!.length;
  const estimated = columns.map((column, k) => estimateMargin(column, choices[k]!, named[k]![0]));
  const ordered = matchNames(names, hypothesis.names, { place, argument: "x" })?.map((k) => estimated[k]!) ?? estimated;
  const { rotation } = hypothesis;
  const u = unturned(
    ordered.map((column) => column.u),
    rotation,
  );
  const [tuning, reference, model] = [toTuning(options, rows), new Reference(rows), hypothesis.fit(u)];
  const trial = new Trial(u, model, reference, tuning);
  const tests = toTests(options.tests ?? ["cvm", "rosenblattSnB"], trial);
  refuseUnused(options, tests);
  checkRoom(
    { arrays: 8 * resamples * tests.length, objects: resamples * (56 + 8 * tests.length) },
    {
      place,
      argument: `the statistics of ${resamples} resamples`,
      remedy: "Lower resamples: 9,999 resolve a p-value of 0.0001.",
    },
  );
  const statistics = statisticsOf(trial, tests);

  const margins = ordered.map(({ margin }) => margin);
  const bootstrap: Bootstrap = { model, rotation, margins, tests, tuning, reference, rows, seed };
  const { engines, execute } = await import("@quantvine/execution");
  const engine = engines.get(options.engine ?? "serial");
  const task = engine.parallel
    ? { module: (await import("../task-module.js")).taskModule(), name: "resampleJob" }
    : (index: number) => resample(index, bootstrap);
  const shared = engine.parallel ? toJob(bootstrap, hypothesis, engine) : undefined;
  const run = { engine, workers, signal, onProgress, shared, chunkLength: 8 };
  const draws = await execute<number, number[], unknown>(task, resamples, run);

  const outcomes = tests.map((test, k) => {
    const values = Float64Array.from(draws, (draw) => draw[k]!);
    return [test.name, outcomeOf(test, statistics[k]!, values)] as const;
  });
  return new GoodnessOfFit({
    copula: isBicop(model.copula) ? turned(model.copula, rotation) : model.copula,
    estimated: model.estimates().map(({ name }) => name),
    converged: model.converged,
    margins: estimated.map(({ margin }) => (ArrayBuffer.isView(margin) ? "ranks" : margin)),
    observations: rows,
    resamples,
    tests: Object.fromEntries(outcomes),
  });
}
