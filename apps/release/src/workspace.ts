import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../../../", import.meta.url));

/** The parts of a `package.json` that the release tools read. */
export interface Manifest {
  readonly name: string;
  readonly version: string;
  readonly private?: boolean;
  readonly exports?: Readonly<Record<string, string | { readonly default: string }>>;
  readonly scripts?: Readonly<Record<string, string>>;
  readonly sideEffects?: false | readonly string[];
  readonly browser?: Readonly<Record<string, false>>;
  readonly dependencies?: Readonly<Record<string, string>>;
  readonly peerDependencies?: Readonly<Record<string, string>>;
}

/** A subpath of a package that can be imported. */
export interface Entry {
  /** As in `@quantvine/core/arrow`. */
  readonly specifier: string;
  /** Its file in `src/` and in `dist/`, without an extension. */
  readonly file: string;
  /** Whether it is promised for good. */
  readonly promised: boolean;
}

/** A package that is published. */
export interface Member {
  readonly path: string;
  readonly folder: string;
  readonly manifest: Manifest;
  readonly entries: readonly Entry[];
  /** Every file that it builds: its entries, and those that it finds by URL, such as a worker's. */
  readonly built: readonly string[];
}

/** Subpaths that are shared among the packages, and may change in any release. */
const UNPROMISED = ["internal", "simd"];

const BUILT = /dist\/([\w/-]+)\.js\b/g;

export function readManifest(path: string): Manifest {
  return JSON.parse(readFileSync(join(path, "package.json"), "utf8")) as Manifest;
}

function memberAt(path: string): Member {
  const manifest = readManifest(path);
  const filesIn = (text: string): string[] => Array.from(text.matchAll(BUILT), (match) => match[1]!);
  const entries = Object.entries(manifest.exports ?? {}).flatMap(([subpath, target]) => {
    if (typeof target === "string") return [];
    const file = filesIn(target.default)[0]!;
    return [{ specifier: manifest.name + subpath.slice(1), file, promised: !UNPROMISED.includes(file) }];
  });
  const built = new Set(filesIn(JSON.stringify({ ...manifest, files: undefined, scripts: undefined })));
  return { path, folder: basename(path), manifest, entries, built: [...built] };
}

type Parent = "packages" | "plugins" | "apps";

/** The paths of the packages in some top-level folders, private ones too. */
export function foldersIn(...parents: Parent[]): string[] {
  return parents
    .flatMap((parent) => readdirSync(join(ROOT, parent)).map((folder) => join(ROOT, parent, folder)))
    .filter((path) => existsSync(join(path, "package.json")))
    .sort();
}

/** The published packages in some top-level folders. */
export function membersIn(...parents: Parent[]): Member[] {
  return foldersIn(...parents)
    .map(memberAt)
    .filter(({ manifest }) => !manifest.private);
}
