// The copula that joins the assets: choosing it, and drawing from it.
import {
  fitCopula,
  isBicop,
  isCopula,
  type MultivariateFamily,
  type MultivariateFamilyAlias,
} from "@quantvine/copulas";
import { copulaName, drawUniforms } from "@quantvine/copulas/internal";
import { InputError, type Frame } from "@quantvine/core";
import { checkChoice } from "@quantvine/core/internal";
import { fitVine, isVine } from "@quantvine/vines";

/** A pair copula, a copula of any dimension, a vine, or anything else that draws uniforms. */
export interface JoiningCopula {
  /** The variables' names, by which they are matched to the assets. Without them, the order counts. */
  readonly names?: readonly string[] | undefined;
  /** Random points strictly inside the unit cube, one a row. The same seed must give the same points. */
  simulate(count: number, options: { seed: number }): Frame;
}

/** A family to fit, a copula to take as it is, or a function that fits one to the ranks of the residuals. */
export type CopulaChoice =
  | MultivariateFamily
  | MultivariateFamilyAlias
  | "vine"
  | "independent"
  | "indep"
  | JoiningCopula
  | ((uniforms: Frame) => JoiningCopula | Promise<JoiningCopula>);

const NAMES = ["student", "gaussian", "clayton", "gumbel", "frank", "joe", "vine", "independent"];

const isIndependence = (name: string): name is "independent" | "indep" => name === "independent" || name === "indep";

export function checkCopulaChoice(choice: CopulaChoice, place: string): void {
  const remedy = "For any other, pass the copula itself, or a function such as (u) => fitVine(u, options).";
  if (typeof choice === "string" && !isIndependence(choice))
    checkChoice(copulaName(choice), NAMES, { place, argument: "copula", remedy });
}

/** @param uniforms Makes what a copula is fitted to, if one is. */
export async function chooseCopula(
  choice: CopulaChoice,
  assets: number,
  uniforms: () => Frame,
  signal: AbortSignal | undefined,
): Promise<JoiningCopula | undefined> {
  if (typeof choice === "function") return (await choice(uniforms())) ?? ({} as JoiningCopula);
  if (typeof choice !== "string") return choice;
  if (isIndependence(choice) || assets === 1) return undefined;
  return choice === "vine" ? fitVine(uniforms(), { signal }) : fitCopula(uniforms(), { family: choice });
}

/** Whether `toJSON()` gives something that this package can read back. */
export function isSavable(copula: JoiningCopula | undefined): boolean {
  return copula === undefined || isBicop(copula) || isCopula(copula) || isVine(copula);
}

/** Draws one column of uniforms for each asset, in the assets' order. */
export type DrawUniforms = (count: number, seed: number) => readonly Float64Array[];

export function uniformsOf(copula: JoiningCopula | undefined, names: readonly string[], place: string): DrawUniforms {
  if (copula === undefined) return (count, seed) => drawUniforms(count, names.length, { seed }).columns;
  const refuse = (code: string, expected: string, got?: string): InputError =>
    new InputError({ code, place, argument: "copula", value: copula, expected, got });
  if (typeof copula?.simulate !== "function") throw refuse("wrong-type", "a copula, with a simulate method");
  if ((isBicop(copula) || isVine(copula)) && copula.varTypes.includes("d"))
    throw refuse("wrong-type", "of continuous variables", "one with a discrete variable");
  const own = (copula as JoiningCopula).names;
  const order = names.map((name, k) => own?.indexOf(name) ?? k);
  if (order.includes(-1)) throw refuse("shape-mismatch", `of the assets ${names.join(", ")}`, own!.join(", "));
  const draw: DrawUniforms = (count, seed) => {
    const { columns, rows, cols } = copula.simulate(count, { seed });
    if (rows === count && cols === names.length) return order.map((col) => columns[col]!);
    throw refuse("shape-mismatch", `one that draws ${count} rows of ${names.length} variables`, `${rows} of ${cols}`);
  };
  draw(2, 0);
  return draw;
}
