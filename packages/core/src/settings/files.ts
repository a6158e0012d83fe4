import { checkBoolean, checkOptions, isPlainObject } from "../checks.js";
import { InputError, QuantvineError } from "../errors.js";
import { requireNode } from "../platform.js";
import { stampOf } from "../saved.js";
import { writeFileWhole } from "../write-file.js";
import { applyChange } from "./access.js";
import { withoutCredentials } from "./credentials.js";
import { encode, FORMAT, readSaved } from "./snapshot.js";
import { currentValues } from "./state.js";
import { atomic } from "./tree.js";

function checkPath(value: unknown, place: string, argument: string): asserts value is string | URL {
  if ((typeof value === "string" && value !== "") || value instanceof URL) return;
  throw new InputError({ code: "wrong-type", place, argument, value, expected: "a path or a file URL" });
}

/**
 * Writes what has been set, scoped overrides included, as versioned JSON. Defaults and credentials are not written.
 * @returns The paths of the settings that were left out as credentials.
 */
export function saveSettings(path: string | URL): { omitted: string[] } {
  checkPath(path, "saveSettings", "path");
  const { values, omitted } = withoutCredentials(currentValues());
  const text = JSON.stringify({ ...stampOf(FORMAT), settings: encode(values) }, undefined, 2);
  writeFileWhole(path, `${text}\n`, "saveSettings");
  return { omitted };
}

function readJson(path: string | URL, place: string): unknown {
  const fs = requireNode(`${place}: reading a file`, "Pass the parsed JSON instead.").getBuiltinModule("node:fs");
  let text: string;
  try {
    text = fs.readFileSync(path, "utf8").replace(/^\uFEFF/, "");
  } catch (cause) {
    const reason = (cause as NodeJS.ErrnoException).code ?? String(cause);
    throw new QuantvineError("read-failed", `${place}: cannot read it (${reason}). Check the path.`, { cause });
  }
  try {
    return JSON.parse(text);
  } catch (error) {
    // The parser's own message quotes the file, which may hold a credential.
    const position = /at position (\d+)/.exec(String(error))?.[1];
    const line = position === undefined ? "" : ` at line ${text.slice(0, Number(position)).split("\n").length}`;
    const message = `${place}: it is not valid JSON${line}. Put keys and text in double quotes, and leave out comments and trailing commas. Infinity is written { "$number": "Infinity" }.`;
    throw new QuantvineError("wrong-format", message);
  }
}

/**
 * Merges saved settings into the process's, wholly or not at all. It reads what {@link saveSettings} wrote, and plain
 * JSON of the form that {@link setSettings} takes. It runs no code.
 * @param source A path, a file URL, or JSON that is already parsed.
 * @param options.replace Drop whatever was set before. Default: `false`.
 */
export function loadSettings(source: string | URL | object, options: { replace?: boolean } = {}): void {
  checkOptions(options, ["replace"], "loadSettings");
  const { replace = false } = options;
  checkBoolean(replace, { place: "loadSettings", argument: "replace" });
  const parsed = isPlainObject(source);
  if (!parsed) checkPath(source, "loadSettings", "source");
  const place = parsed ? "loadSettings" : `settings file ${JSON.stringify(String(source))}`;
  const values = readSaved(parsed ? source : readJson(source as string | URL, place), place);
  applyChange(replace ? atomic(values) : values, place);
}

/**
 * Loads the nearest `quantvine.config` or `quantvine.config.json`, both JSON, with {@link loadSettings}. It looks in a
 * folder and then in its parents, but not above the root of a git repository.
 * @param options.from The first folder. Default: the working directory.
 * @returns The file's path, or `undefined` if there is none.
 */
export function loadConfigFile(options: { from?: string | URL } = {}): string | undefined {
  const place = "loadConfigFile";
  checkOptions(options, ["from"], place);
  const node = requireNode(place, "Pass parsed JSON to loadSettings() instead.");
  const { existsSync } = node.getBuiltinModule("node:fs");
  const { dirname, join, resolve } = node.getBuiltinModule("node:path");
  const { from = node.cwd() } = options;
  checkPath(from, place, "from");
  let folder = resolve(from instanceof URL ? node.getBuiltinModule("node:url").fileURLToPath(from) : from);
  if (!existsSync(folder))
    throw new InputError({
      code: "read-failed",
      place,
      argument: "from",
      value: from,
      expected: "a folder that exists",
    });
  for (; ; folder = dirname(folder)) {
    const [path, rival] = ["quantvine.config", "quantvine.config.json"]
      .map((name) => join(folder, name))
      .filter(existsSync);
    if (rival) throw new QuantvineError("ambiguous", `${place}: found both ${path} and ${rival}. Keep one of them.`);
    if (path) loadSettings(path);
    if (path || existsSync(join(folder, ".git")) || dirname(folder) === folder) return path;
  }
}
