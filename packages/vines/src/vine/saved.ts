import type { SavedBicop } from "@quantvine/copulas";
import type { StructureArrays } from "../structure/structure.js";
import type { VineFit } from "./fitted.js";
import type { VarType } from "./model.js";

/** A vine as plain data. Every later release reads it. */
export interface SavedVine {
  /** Names the format. */
  format: "quantvine.vine";
  /** The version of the format. */
  version: 1;
  /** The names of the variables, if they have any. */
  names?: string[];
  /** Whether each variable is continuous or discrete. */
  varTypes: VarType[];
  /** For each variable, its steps or `null`. */
  steps?: (number[] | null)[];
  /** Which variables each edge joins. */
  structure: StructureArrays;
  /** By tree and edge. */
  pairCopulas: SavedBicop[][];
  /** The figures of a fitted vine. */
  fit?: VineFit;
}
