import { InputError } from "@quantvine/core";
import {
  checkChoice,
  checkNumber,
  checkOptions,
  formatNumber,
  isPlainObject,
  printable,
  stampOf,
  warningLines,
} from "@quantvine/core/internal";
import { isGarchModel, volatilityProcesses, type GarchFits, type SavedGarch, type GarchModel } from "@quantvine/garch";
import { pathSimulator } from "@quantvine/garch/internal";
import type { Obstacle } from "@quantvine/execution/internal";
import { COPULA_GARCH_FORMAT } from "../formats.js";
import type { ScenarioWarning } from "../warnings.js";
import { isSavable, uniformsOf, type DrawUniforms, type JoiningCopula } from "./dependence.js";
import { marginWarnings, unitWarnings } from "./margin-warnings.js";
import { MarketModel, type ModelFacts, type PathPlan, type PathSource } from "./model.js";
import { seedOf } from "./streams.js";

/** What {@link CopulaGarch.toJSON} gives. `null` is an unknown year, no copula, or no limit. */
export interface SavedCopulaGarch {
  /** Names the format. */
  format: "quantvine.copula-garch";
  /** The version of the format. */
  version: 1;
  /** The assets. */
  names: string[];
  /** The steps in a year. */
  periodsPerYear: number | null;
  /** The kind of returns that the margins model. */
  returnType: "log" | "simple";
  /** Each asset's GARCH model. */
  margins: SavedGarch[];
  /** The saved copula that joins their shocks. */
  copula: object | null;
  /** What is added to each margin's returns, to give it the drift that was asked for. */
  shifts: number[];
  /** The largest size of each asset's log return in one step. */
  limits: (number | null)[];
  /** What to know before trusting the model. */
  warnings: ScenarioWarning[];
}

export interface CopulaGarchParts extends ModelFacts {
  readonly returnType: "log" | "simple";
  readonly margins: readonly GarchModel[];
  readonly copula: JoiningCopula | undefined;
  readonly shifts: readonly number[];
  readonly limits: readonly number[];
}

/** A copula is asked for about this many points at a time, so that short trials share the cost of the call. */
const BLOCK = 4096;

/** Turns a margin's values into log returns, and says whether one was cut to the limit. */
export function toLogReturns(
  values: Float64Array,
  out: Float64Array,
  isLog: boolean,
  shift: number,
  limit: number,
): boolean {
  let clipped = false;
  for (let t = 0; t < out.length; t++) {
    let value = values[t]! + shift;
    if (!isLog) value = Math.log1p(Math.max(value, -1));
    if (Math.abs(value) > limit) {
      value = value > 0 ? limit : -limit;
      clipped = true;
    }
    out[t] = value;
  }
  return clipped;
}

/** One GARCH model for each asset, whose shocks a copula joins. */
export class CopulaGarch extends MarketModel {
  /** Each asset's model, in the order of `names`. After `fitCopulaGarch` they are fits, with residuals and summaries. */
  readonly margins: readonly GarchModel[];
  /** Undefined if the assets are independent, or there is one. */
  readonly copula: JoiningCopula | undefined;
  /** Which returns the margins describe. Cubes hold simple returns either way. */
  readonly returnType: "log" | "simple";
  /** What is added to each margin's returns, to give it the drift that was asked for. */
  readonly shifts: readonly number[];
  /** The largest size of each asset's log return in one step. */
  readonly limits: readonly number[];
  /** @internal */
  readonly drawUniforms: DrawUniforms;

  /** @internal */
  constructor(parts: CopulaGarchParts, place: string) {
    super(parts);
    const { names, margins, copula, returnType } = parts;
    checkChoice(returnType, ["log", "simple"], { place, argument: "returnType" });
    margins.forEach((margin, k) => {
      if (isGarchModel(margin)) return;
      const expected = "a GARCH model";
      throw new InputError({
        code: "wrong-type",
        place,
        argument: `the margin of ${names[k]}`,
        value: margin,
        expected,
      });
    });
    this.margins = Object.freeze([...margins]);
    this.copula = copula;
    this.returnType = returnType;
    this.shifts = Object.freeze([...parts.shifts]);
    this.limits = Object.freeze([...parts.limits]);
    this.drawUniforms = uniformsOf(copula, names, place);
  }

  get label(): string {
    return this.names.length === 1 ? "GARCH" : this.copula ? "copula-GARCH" : "independent GARCH";
  }

  /** @internal */
  source({ place, steps, seed, from: asked, burn: burnAsked, series = {} }: PathPlan): PathSource {
    const { names, margins, shifts, limits, drawUniforms } = this;
    checkOptions(series, names, place, "series");
    const starts = names.map((name) => {
      const own = (Object.hasOwn(series, name) ? series[name] : undefined) ?? {};
      checkOptions(own, ["x", "initialValue", "initialVariance"], place, `series["${name}"]`);
      return own;
    });
    const hasInitial = starts.some((own) => (own.initialValue ?? own.initialVariance) !== undefined);
    const from = asked ?? (!hasInitial && margins.every((margin) => margin.toJSON().state) ? "state" : "fresh");
    const burn = burnAsked ?? (from === "state" ? 0 : 500);
    const simulators = margins.map((margin, k) =>
      pathSimulator(margin, steps, { ...starts[k], from, burn }, `${place}, asset ${names[k]}`),
    );
    const length = burn + steps;
    const inBlock = Math.max(1, Math.floor(BLOCK / length));
    const returns = margins.map(() => new Float64Array(steps));
    const isLog = this.returnType === "log";
    let block = -1;
    let uniforms: readonly Float64Array[] = [];
    return {
      returns,
      draw(trial) {
        const wanted = Math.floor(trial / inBlock);
        if (wanted !== block) uniforms = drawUniforms(inBlock * length, seedOf(seed, wanted));
        block = wanted;
        let clipped = false;
        for (let k = 0; k < returns.length; k++) {
          const values = simulators[k]!.run(uniforms[k]!, (trial % inBlock) * length);
          if (toLogReturns(values, returns[k]!, isLog, shifts[k]!, limits[k]!)) clipped = true;
        }
        return clipped;
      },
    };
  }

  /** @internal */
  override obstacle(): Obstacle | undefined {
    if (!isSavable(this.copula)) return { argument: "copula", remedy: "Use a copula or a vine of the toolkit." };
    const local = this.margins.find(({ spec }) => !volatilityProcesses.has(spec.vol));
    return (
      local && {
        argument: `the process "${local.spec.vol}"`,
        remedy: "Register it with a plugin that names its module.",
      }
    );
  }

  toJSON(): SavedCopulaGarch {
    const { copula } = this;
    if (!isSavable(copula)) {
      const problem = { code: "not-portable", place: "toJSON", argument: "copula", value: copula };
      throw new InputError({
        ...problem,
        expected: "a copula or a vine of the toolkit",
        remedy: "Save the margins one by one.",
      });
    }
    return {
      ...stampOf(COPULA_GARCH_FORMAT),
      names: [...this.names],
      periodsPerYear: this.periodsPerYear || null,
      returnType: this.returnType,
      margins: this.margins.map((margin) => margin.toJSON()),
      copula: copula ? (copula as JoiningCopula & { toJSON(): object }).toJSON() : null,
      shifts: [...this.shifts],
      limits: this.limits.map((limit) => (limit < Infinity ? limit : null)),
      warnings: this.warnings.map((warning) => ({ ...warning })),
    };
  }

  toString(): string {
    const margins = this.margins.map(({ label, params }, k) => {
      const values = Object.entries(params).map(([name, value]) => `${name} = ${formatNumber(value)}`);
      return printable(`${this.names[k]}: ${label} (${values.join(", ")})`);
    });
    const copula = this.copula && isSavable(this.copula) ? [(this.copula as { toString(): string }).toString()] : [];
    return [`${this.label} of ${this.returnType} returns`, ...margins, ...copula, ...warningLines(this.warnings)].join(
      "\n",
    );
  }
}

/** Options of {@link copulaGarch}. */
export interface CopulaGarchOptions {
  /** Each asset's model by name, or what `fitGarchMany` gave; for returns as fractions, and not as percentages. */
  margins: Readonly<Record<string, GarchModel>> | GarchFits;
  /** Default: none, so that the assets are independent. */
  copula?: JoiningCopula;
  /** Which returns the margins describe. There is no default, since a wrong guess would shift every mean. */
  returnType: "log" | "simple";
  /** Steps in a year, for annual figures. */
  periodsPerYear?: number;
}

/**
 * Joins GARCH models of your own. They are simulated as they are, with no change of drift and no limit on moves.
 * @example copulaGarch({ margins: { A: fitA, B: fitB }, copula: bicop({ family: "clayton", parameters: [2] }), returnType: "log" });
 */
export function copulaGarch(options: CopulaGarchOptions): CopulaGarch {
  const place = "copulaGarch";
  checkOptions(options, ["margins", "copula", "returnType", "periodsPerYear"], place);
  const { margins, copula, returnType, periodsPerYear = NaN } = options;
  const many = Array.isArray((margins as GarchFits | undefined)?.fits) ? (margins as GarchFits) : undefined;
  if (options.periodsPerYear !== undefined)
    checkNumber(periodsPerYear, { place, argument: "periodsPerYear", above: 0 });
  if (!many && !(isPlainObject(margins) && Object.keys(margins).length > 0)) {
    const expected = "GARCH models by the assets' names";
    throw new InputError({ code: "wrong-type", place, argument: "margins", value: margins, expected });
  }
  const names = many?.names ?? Object.keys(margins);
  const models = many?.fits ?? (Object.values(margins) as GarchModel[]);
  const warnings = models.flatMap((model, k) =>
    isGarchModel(model) ? [...marginWarnings(model, names[k]!), ...unitWarnings(model, names[k]!)] : [],
  );
  const [shifts, limits] = [names.map(() => 0), names.map(() => Infinity)];
  const parts = { names, periodsPerYear, returnType, copula, shifts, limits, warnings };
  return new CopulaGarch({ ...parts, margins: models }, place);
}
