import { InputError, isQuantvineError, type NumberArray } from "@quantvine/core";
import { checkOptions } from "@quantvine/core/internal";
import type { CopulaFamily, ParameterValues } from "../family/contract.js";
import { copulaFamily } from "../family/registry.js";
import { toPairData, type PairDataOptions } from "../fit/pair-data.js";
import { ROTATIONS, type Rotation } from "../kernel/kernel.js";
import { Bicop } from "./bicop.js";
import { checkRotation, checkVarTypes, parametersAtTau, toParameters } from "./parameters.js";
import { checkLeftLimits, type VarTypes } from "./points.js";

/** What {@link bicop} makes a copula from. */
export interface BicopOptions {
  /** A registered name, or a family object. */
  family: string | CopulaFamily;
  /** In the family's order, or by name. Beside `tau`, all but one, by name. */
  parameters?: ArrayLike<number> | ParameterValues;
  /** The Kendall's τ that the rotated copula is to have. It settles one parameter. */
  tau?: number;
  /** `"auto"` takes the rotation under which `data` is most likely. Default: 0. */
  rotation?: Rotation | "auto";
  /** The observations for `rotation: "auto"`. */
  data?: { u: NumberArray; v: NumberArray } & PairDataOptions;
  /** Default: `["c", "c"]`, both continuous. */
  varTypes?: VarTypes;
}

const place = "bicop";

/** Of the rotations that can be made, the one with the highest likelihood. */
function mostLikely(
  make: (rotation: Rotation) => Bicop,
  rotations: readonly Rotation[],
  data: NonNullable<BicopOptions["data"]>,
): Bicop {
  checkOptions(data, ["u", "v", "uLeft", "vLeft", "weights"], place, "data");
  const pairs = toPairData(data.u, data.v, data, place, true);
  const refusals: unknown[] = [];
  let best: { copula: Bicop; logLik: number } | undefined;
  for (const rotation of rotations) {
    try {
      const copula = make(rotation);
      const logLik = pairs.logLik(copula.arrays.kernel);
      if (!best || logLik > best.logLik + 1e-9) best = { copula, logLik };
    } catch (error) {
      // Half of the rotations may be unable to reach the sign of tau.
      if (!isQuantvineError(error)) throw error;
      refusals.push(error);
    }
  }
  if (!best) throw refusals[0];
  checkLeftLimits(best.copula.varTypes, data, [true, true], place);
  return best.copula;
}

/**
 * Makes a pair copula from a family and its parameters, or its Kendall's τ.
 * @example
 * bicop({ family: "clayton", rotation: 90, parameters: [2] }).tau; // -0.5
 * bicop({ family: "student", tau: 0.5, parameters: { nu: 4 } }).parameters; // [0.7071…, 4]
 */
export function bicop(options: BicopOptions): Bicop {
  checkOptions(options, ["family", "parameters", "tau", "rotation", "data", "varTypes"], place);
  const { tau, rotation = 0, data, varTypes = ["c", "c"] } = options;
  const definition = copulaFamily(options.family);
  checkVarTypes(varTypes, place);
  if ((rotation === "auto") !== (data !== undefined)) {
    const remedy = 'Pass rotation: "auto" with data: { u, v }. To estimate the parameters too, use fitBicop().';
    const expected = data ? 'given only for rotation: "auto"' : 'given for rotation: "auto"';
    throw new InputError({
      code: data ? "unused-option" : "missing-option",
      place,
      argument: "data",
      value: data,
      expected,
      remedy,
    });
  }

  function make(turn: Rotation): Bicop {
    checkRotation(definition, turn, place);
    const parameters =
      tau === undefined
        ? toParameters(definition, options.parameters, place)
        : parametersAtTau(definition, turn, tau, options.parameters, place);
    // A grid that was not estimated here counts as the values that its margins leave free.
    const parameterCount = Object.keys(definition.parameters).length || (Math.sqrt(parameters.length || 1) - 1) ** 2;
    return new Bicop({ definition, rotation: turn, parameters, varTypes, parameterCount });
  }
  return rotation === "auto" ? mostLikely(make, definition.rotates === false ? [0] : ROTATIONS, data!) : make(rotation);
}
