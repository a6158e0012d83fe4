import { InputError } from "@quantvine/core";
import { nodeProcess } from "@quantvine/core/internal";

const CONDITIONS = [".", "node", "import", "default"];

/** The file that Node imports for the `exports` of a manifest. */
function targetOf(exports: unknown): string | undefined {
  if (typeof exports === "string") return exports;
  return Object.entries(exports ?? {})
    .filter(([key]) => Array.isArray(exports) || CONDITIONS.includes(key))
    .map(([, target]) => targetOf(target))
    .find((target) => target !== undefined);
}

/** The main file of the package in a folder; undefined for a path that is no folder. */
export function packageEntry(path: string, place: string): string | undefined {
  const fs = nodeProcess!.getBuiltinModule("node:fs");
  const { resolve } = nodeProcess!.getBuiltinModule("node:path");
  if (!fs.existsSync(path) || !fs.statSync(path).isDirectory()) return undefined;
  const problem = { code: "not-found", place, argument: "the module", value: path, expected: "a file or a package" };
  const manifest = resolve(path, "package.json");
  let fields: { exports?: unknown; main?: unknown };
  try {
    fields = { ...(JSON.parse(fs.readFileSync(manifest, "utf8")) as object) };
  } catch {
    throw new InputError({ ...problem, remedy: "It is a folder without a valid package.json. Name a file in it." });
  }
  const entry = resolve(path, targetOf(fields.exports ?? fields.main) ?? "index.js");
  if (fs.existsSync(entry)) return entry;
  throw new InputError({ ...problem, remedy: `Its main file, ${entry}, does not exist. Build the package first.` });
}
