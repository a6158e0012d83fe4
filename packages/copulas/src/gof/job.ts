// The bootstrap as plain data, for workers.
import { InputError } from "@quantvine/core";
import { distributionFromJson, distributions, isDistribution, type SavedDistribution } from "@quantvine/distributions";
import type { Entry, ExtensionPoint } from "@quantvine/registry";
import { isBicop, type Bicop } from "../bicop/bicop.js";
import { compositions } from "../bicop/composition.js";
import { bicopFromJson } from "../bicop/json.js";
import type { SavedBicop } from "../bicop/saved.js";
import { copulaFamilies } from "../family/registry.js";
import { copulaFromJson, type SavedCopula } from "../multivariate/json.js";
import { resample, type Bootstrap } from "./bootstrap.js";
import { modelOfCopula } from "./hypothesis.js";
import type { Search } from "./multivariate-model.js";
import { goodnessOfFitTests } from "./registry.js";
import { Reference } from "./trial.js";

export interface Job extends Pick<Bootstrap, "rotation" | "tuning" | "rows" | "seed"> {
  readonly copula: SavedBicop | SavedCopula;
  readonly search: Search;
  readonly margins: readonly (Float64Array | SavedDistribution | "known")[];
  readonly tests: readonly string[];
}

/** A worker finds entries by name, so the name must lead to this very entry. */
function checkRegistered<T extends Entry>(point: ExtensionPoint<T>, entry: T, argument: string): void {
  if (point.has(entry.name) && point.get(entry.name) === entry) return;
  throw new InputError({
    code: "not-portable",
    place: "goodnessOfFit",
    argument,
    value: entry.name,
    expected: "something that a worker can load",
    got: `${JSON.stringify(entry.name)}, which exists only here`,
    remedy: 'Register it with a plugin that names its module, or use engine: "serial".',
  });
}

function checkFamilies({ definition }: Bicop): void {
  const parents = compositions.get(definition)?.parents;
  if (parents) parents.forEach(checkFamilies);
  else checkRegistered(copulaFamilies, definition, "copula");
}

export function toJob(bootstrap: Bootstrap, { ranges, fitsMatrix }: Search): Job {
  const { model, rotation, tuning, rows, seed } = bootstrap;
  if (isBicop(model.copula)) checkFamilies(model.copula);
  const tests = bootstrap.tests.map((test) => (checkRegistered(goodnessOfFitTests, test, "tests"), test.name));
  const margins = bootstrap.margins.map((margin) =>
    isDistribution(margin) ? (checkRegistered(distributions, margin.definition, "margins"), margin.toJSON()) : margin,
  );
  return {
    copula: model.copula.toJSON(),
    search: { ranges, fitsMatrix },
    margins,
    tests,
    rotation,
    tuning,
    rows,
    seed,
  };
}

const opened = new WeakMap<Job, Bootstrap>();

function open({ copula, search, margins, tests, ...rest }: Job): Bootstrap {
  return {
    ...rest,
    model: modelOfCopula(copula.format === "quantvine.bicop" ? bicopFromJson(copula) : copulaFromJson(copula), search),
    margins: margins.map((margin) =>
      margin === "known" || ArrayBuffer.isView(margin) ? margin : distributionFromJson(margin),
    ),
    tests: tests.map((name) => goodnessOfFitTests.get(name)),
    reference: new Reference(rest.rows),
  };
}

/** What a worker runs. */
export function resampleJob(index: number, job: Job): number[] {
  if (!opened.has(job)) opened.set(job, open(job));
  return resample(index, opened.get(job)!);
}
