import type { Scores } from "../fit/criteria.js";
import type { Rotation } from "../kernel/kernel.js";
import type { VarTypes } from "./points.js";

/** A pair copula as plain data. Every later release reads it. */
export interface SavedBicop {
  /** Names the format. */
  format: "quantvine.bicop";
  /** The version of the format. */
  version: 1;
  /** The name of the family. */
  family: string;
  /** In degrees. */
  rotation: Rotation;
  /** In the family's order. */
  parameters: number[];
  /** Whether each variable is continuous or discrete. */
  varTypes: VarTypes;
  /** The number of parameters that criteria count. */
  parameterCount: number;
  /** What a composite is made of. Empty for a Fréchet bound. */
  parents?: SavedBicop[];
  /** The figures of a fitted copula. `null` is NaN. */
  fit?: Scores & { converged: boolean; stdErrors: (number | null)[] };
}
