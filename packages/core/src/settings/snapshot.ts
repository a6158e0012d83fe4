import { checkBoolean, checkFunction, checkOptions, isPlainObject } from "../checks.js";
import { InputError } from "../errors.js";
import { DOLLAR_NUMBER, dollarNumberText, numberToJson, SPECIAL_NUMBERS } from "../json-numbers.js";
import { defineFormat, knownVersions, migrate, stampOf } from "../saved.js";
import { toChange } from "./access.js";
import { withoutCredentials } from "./credentials.js";
import { checkSections } from "./resolve.js";
import { currentValues, runInScope, state } from "./state.js";
import { atomic, EMPTY, merge, toKeys, type Tree } from "./tree.js";

export const FORMAT = defineFormat({ name: "quantvine.settings", version: 1 });

/** Settings as plain data, which survives both `structuredClone` and JSON. A saved file holds the same. */
export interface SettingsSnapshot {
  /** Names the format. */
  readonly format: "quantvine.settings";
  /** The format's version. */
  readonly version: 1;
  /** What was set, without the defaults. A number that JSON cannot hold is written `{ "$number": "Infinity" }`. */
  readonly settings: Readonly<Record<string, unknown>>;
  /** The read-only paths, if there are any. */
  readonly locks?: readonly (readonly string[])[];
}

/** A key that starts with `$` gets a second one, so that no data can be taken for a tag. */
export function encode(value: unknown): unknown {
  if (typeof value === "number") return numberToJson(value, DOLLAR_NUMBER);
  if (Array.isArray(value)) return value.map(encode);
  if (!isPlainObject(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key.replace(/^\$/, "$$$$"), encode(item)]));
}

function decode(value: unknown, place: string): unknown {
  if (Array.isArray(value)) return Object.freeze(value.map((item) => decode(item, place)));
  if (!isPlainObject(value)) return value;
  if (!Object.hasOwn(value, "$number")) {
    const entries = Object.entries(value).map(([key, item]) => [key.replace(/^\$\$/, "$$"), decode(item, place)]);
    return Object.freeze(Object.fromEntries(entries));
  }
  const number = dollarNumberText(value);
  if (number !== undefined && SPECIAL_NUMBERS.includes(number)) return Number(number);
  const expected = `alone in its object, and one of ${SPECIAL_NUMBERS.map((text) => `"${text}"`).join(", ")}`;
  throw new InputError({ code: "wrong-type", place, argument: "$number", value: value.$number, expected });
}

/** The settings in a snapshot or saved file, or in plain JSON that holds just the sections. */
export function readSaved(saved: unknown, place: string): Tree {
  if (isPlainObject(saved) && typeof saved.format === "string") {
    const { format, version } = saved;
    if (format !== FORMAT.name)
      throw new InputError({
        code: "wrong-format",
        place,
        argument: "format",
        value: format,
        expected: `"${FORMAT.name}"`,
      });
    const current = migrate(saved, FORMAT, place);
    if (!current) {
      const [expected, remedy] = [knownVersions(FORMAT), "If a later release wrote it, update quantvine."];
      throw new InputError({ code: "wrong-format", place, argument: "version", value: version, expected, remedy });
    }
    checkOptions(current, ["format", "version", "settings", "locks"], place, "the saved settings");
    saved = current.settings;
  }
  return decode(toChange(saved, place), place) as Tree;
}

/**
 * The settings in force, scoped overrides and locks included, for a worker to take on with {@link restoreSettings}.
 * @param options.credentials Pass `false` where the snapshot will be stored or leave the machine. Default: `true`.
 */
export function snapshotSettings(options: { credentials?: boolean } = {}): SettingsSnapshot {
  const place = "snapshotSettings";
  checkOptions(options, ["credentials"], place);
  const { credentials = true } = options;
  checkBoolean(credentials, { place, argument: "credentials" });
  const values = credentials ? currentValues() : withoutCredentials(currentValues()).values;
  const snapshot = { ...stampOf(FORMAT), settings: encode(values) as Tree };
  return state.locks.length === 0 ? snapshot : { ...snapshot, locks: state.locks.map((keys) => [...keys]) };
}

/** Replaces the process's settings and locks with those of a snapshot, whatever is locked. */
export function restoreSettings(snapshot: SettingsSnapshot): void;
/**
 * Runs a function under a snapshot's values alone, as {@link withSettings} would: for a worker that serves several
 * parents at once.
 */
export function restoreSettings<T>(snapshot: SettingsSnapshot, run: () => T): T;
export function restoreSettings(snapshot: SettingsSnapshot, run?: () => unknown): unknown {
  const place = "restoreSettings";
  if (!isPlainObject(snapshot) || snapshot.format !== FORMAT.name) {
    const expected = "what snapshotSettings() returned";
    throw new InputError({ code: "wrong-type", place, argument: "snapshot", value: snapshot, expected });
  }
  const values = merge(EMPTY, readSaved(snapshot, place));
  // A name that looks like a misspelling may be a section that the parent had defined, and this process has not yet.
  checkSections(values, [...state.sections.keys()], place);
  if (run !== undefined) {
    checkFunction(run, { place, argument: "run" });
    return runInScope(atomic(values), values, run, place);
  }
  state.locks = Array.from(snapshot.locks ?? [], (keys) => toKeys(keys, place));
  // Keeping an equal tree keeps what was resolved from it, as a worker restores the same snapshot for task after task.
  if (JSON.stringify(encode(values)) !== JSON.stringify(encode(state.values))) state.values = values;
  return undefined;
}
