// The bootstrap as plain data, for workers.
import { distributionFromJson, distributions, isDistribution, type SavedDistribution } from "@quantvine/distributions";
import type { Engine } from "@quantvine/execution";
import { checkPortable, findUnregistered, openOnce, type Obstacle } from "@quantvine/execution/internal";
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

/** The families that a copula is made of, through all its compositions. */
function familiesOf({ definition }: Bicop): Bicop["definition"][] {
  return compositions.get(definition)?.parents.flatMap(familiesOf) ?? [definition];
}

function findObstacle({ model: { copula }, tests, margins }: Bootstrap): Obstacle | undefined {
  const laws = margins.flatMap((margin) => (isDistribution(margin) ? [margin.definition] : []));
  return (
    findUnregistered(copulaFamilies, isBicop(copula) ? familiesOf(copula) : [], "copula") ??
    findUnregistered(goodnessOfFitTests, tests, "tests") ??
    findUnregistered(distributions, laws, "margins")
  );
}

export function toJob(bootstrap: Bootstrap, { ranges, fitsMatrix }: Search, engine: Engine): Job {
  checkPortable(engine, findObstacle(bootstrap), "goodnessOfFit");
  const { model, rotation, tuning, rows, seed } = bootstrap;
  const tests = bootstrap.tests.map(({ name }) => name);
  const margins = bootstrap.margins.map((margin) => (isDistribution(margin) ? margin.toJSON() : margin));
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

const openJob = /* @__PURE__ */ openOnce(open);

/** What a worker runs. */
export function resampleJob(index: number, job: Job): number[] {
  return resample(index, openJob(job));
}
