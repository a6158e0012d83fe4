import { InputError } from "@quantvine/core";
import { nodeProcess, requireNode } from "@quantvine/core/internal";
import { pack } from "../wire/pack.js";
import { findImports, type FoundImport } from "./find-imports.js";
import { existingFile, isToolkit, moduleUrl, resolveToolkit } from "./resolve.js";
import { jiti } from "./transpile.js";

const CODE = /\.[cm]?[jt]s$/;

export function sha256(...parts: (string | Uint8Array)[]): string {
  const hash = nodeProcess!.getBuiltinModule("node:crypto").createHash("sha256");
  for (const part of parts) hash.update(`${part.length}:`).update(part);
  return hash.digest("hex");
}

/** What each file named when it was last read. A run asks about the same files many times. */
const lexed = new Map<string, { hash: string; imports: FoundImport[] }>();

/** The files that a source, which has this hash, imports by a literal name. */
function importsOf(source: Buffer, hash: string, file: string): string[] {
  if (lexed.get(file)?.hash !== hash) lexed.set(file, { hash, imports: findImports(source.toString()) });
  const fs = nodeProcess!.getBuiltinModule("node:fs");
  const { fileURLToPath, pathToFileURL } = nodeProcess!.getBuiltinModule("node:url");
  return lexed.get(file)!.imports.flatMap(({ name, isUrl }) => {
    // A URL of anything but code may well be a file that the module writes.
    if (isUrl && !CODE.test(name)) return [];
    try {
      const specifier = isUrl ? new URL(name, pathToFileURL(file)).href : name;
      const found = isToolkit(specifier)
        ? resolveToolkit(specifier, file)!
        : fileURLToPath(jiti().esmResolve(specifier, { parentURL: pathToFileURL(file) }));
      return fs.statSync(found).isFile() ? [fs.realpathSync(found)] : [];
    } catch {
      return []; // One of Node's own modules, or one that is not there.
    }
  });
}

/** The name and version of an installed package, and of all that it depends on. */
function versionsOf(folder: string, seen: Set<string>): string[] {
  const fs = nodeProcess!.getBuiltinModule("node:fs");
  const { join } = nodeProcess!.getBuiltinModule("node:path");
  const manifest = join(folder, "package.json");
  if (seen.has(manifest) || !fs.existsSync(manifest)) return [];
  seen.add(manifest);
  const { name, version, dependencies, peerDependencies } = JSON.parse(fs.readFileSync(manifest, "utf8")) as Record<
    string,
    object
  >;
  const { resolve } = nodeProcess!.getBuiltinModule("node:module").createRequire(manifest);
  const needed = Object.keys({ ...dependencies, ...peerDependencies }).flatMap((dependency) => {
    const found = resolve
      .paths(dependency)
      ?.map((path) => join(path, dependency))
      .find((path) => fs.existsSync(path));
    return found ? versionsOf(fs.realpathSync(found), seen) : [];
  });
  return [`${String(name)}@${String(version)}`, ...needed];
}

export interface Fingerprint {
  readonly hash: string;
  /** Whether some of the code has changed since this process began, which may hold an older version of it. */
  readonly unsettled: boolean;
}

export function fingerprint(url: string, place: string): Fingerprint {
  const node = requireNode(`${place}: reading a module's files`, "Run it there.");
  if (url.startsWith("data:")) return { hash: sha256(url), unsettled: false };
  if (!url.startsWith("file:")) {
    throw new InputError({ code: "wrong-type", place, argument: "the module", value: url, expected: "a local file" });
  }
  const fs = node.getBuiltinModule("node:fs");
  const began = Date.now() - node.uptime() * 1000;
  const files = new Set([existingFile(url, place)]);
  const manifests = new Set<string>();
  const parts: string[] = [];
  let unsettled = false;
  for (const file of files) {
    const installed = /^.*[/\\]node_modules[/\\](@[^/\\]+[/\\])?[^/\\.][^/\\]*(?=[/\\])/.exec(file)?.[0];
    const bytes = fs.readFileSync(file);
    const own = sha256(bytes);
    parts.push(own);
    const isCode = CODE.test(file);
    if (isCode || parts.length > 1) unsettled ||= fs.statSync(file).ctimeMs > began && !installed;
    if (installed) parts.push(...versionsOf(installed, manifests));
    else if (isCode) for (const imported of importsOf(bytes, own, file)) files.add(imported);
  }
  // The same file under another query is another module, which can read that query.
  const { search, hash } = new URL(url);
  return { hash: sha256(parts.join("\n") + search + hash), unsettled };
}

/**
 * A hash of a module's code as it is on disk, which does not depend on where the files lie. It covers the file, every
 * file that it imports by a literal name, and theirs; an installed package counts by its version and those of its
 * dependencies. It runs none of the code, and needs Node.
 * @returns 64 hexadecimal digits.
 * @example const changed = (await fingerprintModule("./strategy.ts")) !== saved;
 */
export async function fingerprintModule(module: string | URL): Promise<string> {
  return fingerprint(moduleUrl(module, "fingerprintModule", "module"), "fingerprintModule").hash;
}

/** The `file:` URLs of existing modules among the strings of a packed value's text. */
export function modulesIn(text: string): string[] {
  const urls = Array.from(text.matchAll(/"(file:[^"\\?#]+\.[cm]?[jt]s(?:[?#][^"\\]*)?)"/g), ([, url]) => url!);
  return [...new Set(urls)]
    .filter((url) => URL.canParse(url) && nodeProcess?.getBuiltinModule("node:fs").existsSync(new URL(url)))
    .map((url) => new URL(url).href);
}

/**
 * The local modules that a value names by a `file:` URL, at any depth: the code that a task may load because of it.
 * @param options.name What messages call the value.
 * @example findModules({ strategy: new URL("./strategy.js", import.meta.url) }); // ["file:///…/strategy.js"]
 */
export function findModules(value: unknown, options: { name?: string } = {}): string[] {
  const { name = "value" } = options;
  return modulesIn(pack(value, name).text);
}
