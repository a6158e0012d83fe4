// What is saved carries its format's name and version. The package that owns a format declares it with `defineFormat`,
// writes `stampOf(format)` into it, and reads it through `openSaved` or `migrate`, so its reader knows one version alone.
import { isPlainObject } from "./checks.js";
import { InputError } from "./errors.js";

type Fields = Record<string, unknown>;

/**
 * Gives the fields of one version as those of the next; `version` is set for it. It must not change what it is given,
 * which may be the user's own object, and may be damaged. `place` is the function that was called, for errors.
 */
export type Migration = (saved: Readonly<Fields>, place: string) => Fields;

/** A saved format. */
export interface SavedFormat<Name extends string = string, Version extends number = number> {
  /** Such as `"quantvine.garch"`. */
  readonly name: Name;
  /** The version that is written. Versions count up from 1. */
  readonly version: Version;
  /** Under each older version, the step to the one after it. */
  readonly migrations?: Readonly<Record<number, Migration>>;
}

/**
 * Declares a format. It throws if an older version has no migration, as such files would no longer open.
 * @example defineFormat({ name: "notes", version: 2, migrations: { 1: ({ n, ...rest }) => ({ ...rest, rows: n }) } });
 */
export function defineFormat<const Name extends string, const Version extends number>(
  format: SavedFormat<Name, Version>,
): SavedFormat<Name, Version> {
  for (let from = 1; from < format.version; from++)
    if (!format.migrations?.[from]) throw new Error(`The format ${format.name} has no migration from version ${from}.`);
  return format;
}

/** The two fields that begin what is saved. */
export function stampOf<Name extends string, Version extends number>({
  name,
  version,
}: SavedFormat<Name, Version>): { format: Name; version: Version } {
  return { format: name, version };
}

/** The versions that can be read, to complete "must be ...". */
export const knownVersions = ({ version }: SavedFormat): string => (version === 1 ? "1" : `from 1 to ${version}`);

/** `saved` as the format's current version, or `undefined` if its own is not one that this release knows. */
export function migrate<T = Fields>(saved: object, format: SavedFormat, place: string): T | undefined {
  let fields = saved as Fields;
  const { version } = fields;
  if (typeof version !== "number" || !Number.isInteger(version) || version < 1 || version > format.version)
    return undefined;
  for (let from = version; from < format.version; from++)
    fields = { ...format.migrations![from]!(fields, place), version: from + 1 };
  return fields as T;
}

/**
 * What a `toJSON()` gave, from its object or its text, checked and brought to its format's current version.
 * @param formats The format, or several.
 */
export function openSaved<T = Fields>(json: unknown, formats: SavedFormat | readonly SavedFormat[], place: string): T {
  const problem = { place, argument: "json", value: json, code: "wrong-format" };
  let saved = json;
  try {
    if (typeof json === "string") saved = JSON.parse(json);
  } catch (cause) {
    const remedy = "Pass a file's whole contents, not its path.";
    throw new InputError({ ...problem, expected: "valid JSON, not cut short", remedy }, { cause });
  }
  const fields = isPlainObject(saved) ? saved : {};
  const accepted = [formats].flat();
  const format = accepted.find(({ name }) => name === fields.format);
  if (!format) {
    const expected = `of the format ${accepted.map(({ name }) => `"${name}"`).join(" or ")}`;
    throw new InputError({ ...problem, expected, remedy: "Pass what toJSON() or JSON.stringify() made of it." });
  }
  const current = migrate<T>(fields, format, place);
  if (current) return current;
  const [expected, remedy] = [knownVersions(format), "A later release saved it: upgrade quantvine."];
  throw new InputError({ ...problem, argument: "json.version", value: fields.version, expected, remedy });
}
