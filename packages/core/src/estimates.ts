// What the packages share in keeping the figures of a `Fit`.
import { checkNumber, isPlainObject, type Site } from "./checks.js";
import { InputError } from "./errors.js";

/** Numbers by the name of their parameter. */
export type ByParameter = Readonly<Record<string, number>>;

/** For each estimate its error, or NaN where `errors` has none. */
export function errorsFor(estimates: ByParameter, errors: ByParameter = {}): ByParameter {
  const errorOf = (name: string): number => (Object.hasOwn(errors, name) ? errors[name]! : NaN);
  return Object.freeze(Object.fromEntries(Object.keys(estimates).map((name) => [name, errorOf(name)])));
}

/** Standard errors for JSON, where `null` is NaN. */
export function saveErrors(errors: ByParameter): Record<string, number | null> {
  return Object.fromEntries(Object.entries(errors).map(([name, x]) => [name, Number.isFinite(x) ? x : null]));
}

/** What {@link saveErrors} gave. A file without them has none. */
export function loadErrors(saved: unknown = {}, { place, argument }: Site): ByParameter {
  if (!isPlainObject(saved))
    throw new InputError({ code: "wrong-format", place, argument, value: saved, expected: "numbers by name" });
  const read = (name: string, error: unknown): number => {
    if (error === null) return NaN;
    checkNumber(error, { place, argument: `${argument}.${name}`, min: 0 });
    return error;
  };
  return Object.fromEntries(Object.entries(saved).map(([name, error]) => [name, read(name, error)]));
}

/** A parameter with the variables that it belongs to: `df[A]`, `rho[A,B]`, `theta[A,B|C]`. */
export function parameterOf(name: string, variables: readonly string[], given: readonly string[] = []): string {
  const list = (names: readonly string[]): string =>
    names.map((one) => (/[,|"]/.test(one) ? JSON.stringify(one) : one)).join(",");
  return `${name}[${list(variables)}${given.length > 0 ? `|${list(given)}` : ""}]`;
}
