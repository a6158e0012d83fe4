// One column of one indicator for one set of parameters: missing rows, sharing within a sweep, and the look-ahead mark.
import { InputError, looksAhead, markLookAhead, QuantvineError, type Label } from "@quantvine/core";
import {
  inheritTiming,
  isArray,
  processWide,
  sameBytes,
  shareResults,
  TimeIndex,
  toNumbers,
} from "@quantvine/core/internal";
import { onCompleteRows, type Kernel } from "./missing.js";

/** A checked definition. */
export interface Recipe {
  readonly name: string;
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
  readonly skipsMissing: boolean;
  readonly usesIndex: boolean;
  /** Whether `compute` is known to return new `Float64Array`s of the right length that do not look ahead. */
  readonly trusted: boolean;
  compute(inputs: Record<string, Float64Array>, params: Label, context: { readonly index: TimeIndex }): unknown;
}

// Shared by all installed copies, as the sweep's cache is.
const identities = /* @__PURE__ */ processWide("indicatorIdentities", () => ({
  next: 0,
  of: new WeakMap<object, number>(),
}));

/** A number that no other object has. Names cannot serve in a cache key, as two indicators may have the same one. */
export function identityOf(value: object): number {
  if (!identities.of.has(value)) identities.of.set(value, identities.next++);
  return identities.of.get(value)!;
}

/** The index is withheld unless it was asked for, as only then is it part of the cache key. */
class Context {
  constructor(
    private readonly place: string,
    private readonly given: TimeIndex | undefined,
  ) {}

  get index(): TimeIndex {
    if (this.given) return this.given;
    const problem = { code: "missing-option", place: this.place, argument: "usesIndex", value: false };
    throw new InputError({
      ...problem,
      expected: "true where compute reads the index",
      remedy: "Add it to the definition.",
    });
  }
}

/** A copy, since `compute` may have returned an input, or a buffer that it will use again. */
function checkedCopy(output: unknown, rows: number, place: string, argument: string): Float64Array {
  if (!isArray(output) || output.length !== rows) {
    const expected = `an array of ${rows} numbers, like its inputs`;
    const remedy = 'Fill the warm-up rows with NaN. For several results, list their names in "outputs".';
    throw new InputError({ code: "shape-mismatch", place, argument, value: output, expected, remedy });
  }
  return new Float64Array(toNumbers(output, { place, argument }));
}

/**
 * Runs a user's `compute`, and undoes and refuses any edit of its inputs. It is not given copies, since a sweep could then
 * not share the indicators that it calls.
 */
function withInputsGuarded(recipe: Recipe, values: readonly Float64Array[], compute: () => unknown): unknown {
  const originals = values.map((column) => column.slice());
  let edited: string | undefined;
  let result: unknown;
  try {
    result = compute();
  } finally {
    for (const [i, original] of originals.entries()) {
      if (sameBytes(values[i]!, original)) continue;
      values[i]!.set(original);
      edited ??= recipe.inputs[i];
    }
  }
  if (edited === undefined) return result;
  const message = `${recipe.name}: compute changed its input "${edited}", which has been put back. Work on a copy, such as ${edited}.slice().`;
  throw new QuantvineError("read-only", message);
}

/** The outputs; and after them one empty array, if any looks ahead, since the mark would not survive the cache. */
function computeOutputs(
  recipe: Recipe,
  columns: readonly Float64Array[],
  params: Label,
  index: TimeIndex | undefined,
): Float64Array[] {
  const { name, inputs, outputs } = recipe;
  let peeked = false;
  const kernel: Kernel = (values, times) => {
    const named: Record<string, Float64Array> = {};
    for (let i = 0; i < inputs.length; i++) named[inputs[i]!] = values[i]!;
    const compute = (): unknown => recipe.compute(named, params, new Context(name, times));
    const result = (recipe.trusted ? compute() : withInputsGuarded(recipe, values, compute)) as
      Record<string, unknown> | undefined;
    const results = outputs.length === 0 ? [result] : outputs.map((output) => result?.[output]);
    if (recipe.trusted) return results as Float64Array[];
    peeked = results.some(looksAhead);
    const argumentAt = (i: number): string => (outputs[i] ? `the output "${outputs[i]}"` : "the result of compute");
    return results.map((output, i) => checkedCopy(output, values[0]!.length, name, argumentAt(i)));
  };
  const results = recipe.skipsMissing ? onCompleteRows(kernel, columns, index) : kernel(columns, index);
  return peeked ? [...results, new Float64Array(0)] : results;
}

/**
 * The outputs of one column, as arrays that nobody else holds.
 * @param key Stands for the recipe and the parameters.
 * @param index The rows' times, if they have any.
 */
export function computeColumn(
  recipe: Recipe,
  columns: readonly Float64Array[],
  params: Label,
  key: string,
  index?: TimeIndex,
): Float64Array[] {
  const times = recipe.usesIndex ? (index ?? new TimeIndex(columns[0]!.length)) : undefined;
  const fullKey = times?.dated ? `${key} @${identityOf(times)}` : key;
  const results = shareResults(fullKey, columns, () => computeOutputs(recipe, columns, params, times));
  if (results.length > Math.max(recipe.outputs.length, 1)) results.forEach(markLookAhead);
  for (const result of results) inheritTiming(result, ...columns);
  return results;
}
