import { InputError } from "@quantvine/core";
import { nodeProcess, processWide } from "@quantvine/core/internal";
import { packageEntry } from "./package-entry.js";

/** What decides how this thread loads modules. A worker is given its parent's. */
export interface LoaderState {
  /** Files from which to look for the toolkit's packages, when a user's file cannot find them itself. */
  roots: readonly string[] | undefined;
  /** If set, the only URLs that may be loaded, each with the URL to load for it. */
  allowed: Readonly<Record<string, string>> | undefined;
  /** Transpiled code by file and source, so that workers need not load the transpiler again. */
  readonly transpiled: Map<string, string>;
}

export const loader = /* @__PURE__ */ processWide<LoaderState>("moduleLoader", () => ({
  roots: undefined,
  allowed: undefined,
  transpiled: new Map(),
}));

/** Loads a dependency at run time, so that neither a browser bundle nor a run that does not need it ever sees it. */
export function requireLater(name: string): unknown {
  return nodeProcess!.getBuiltinModule("node:module").createRequire(import.meta.url)(name);
}

export function isToolkit(specifier: string): boolean {
  return /^(@quantvine\/|quantvine(\/|$))/.test(specifier);
}

/** The running program, this package and the working folder. In a browser, the page's scripts. */
export function toolkitRoots(): readonly string[] {
  if (loader.roots) return loader.roots;
  if (!nodeProcess) return Array.from(globalThis.document?.scripts ?? [], ({ src }) => src);
  const fs = nodeProcess.getBuiltinModule("node:fs");
  const main = nodeProcess.argv[1];
  const program = main && fs.existsSync(main) ? [fs.realpathSync(main)] : [];
  return [...program, import.meta.url, nodeProcess.getBuiltinModule("node:path").join(nodeProcess.cwd(), "index.js")];
}

/** The file of a toolkit package: the copy that `from` sees, or else one that the running program sees. */
export function resolveToolkit(specifier: string, from?: string): string | undefined {
  const { createRequire } = nodeProcess!.getBuiltinModule("node:module");
  // The packages come one by one, or as subpaths of the bundle.
  const twin = specifier.startsWith("@") ? specifier.slice(1) : `@${specifier}`;
  for (const root of from ? [from, ...toolkitRoots()] : toolkitRoots()) {
    for (const name of [specifier, twin]) {
      try {
        return createRequire(root).resolve(name);
      } catch {
        // Not there: try the next.
      }
    }
  }
  return undefined;
}

/** The URL of a module that is given by its URL, its path, the folder of its package, or the name of a toolkit package. */
export function moduleUrl(module: unknown, place: string, argument: string): string {
  if (module instanceof URL) return module.href;
  if (typeof module !== "string" || module === "") {
    const expected = 'a URL or a path, such as new URL("./task.js", import.meta.url)';
    throw new InputError({ code: "wrong-type", place, argument, value: module, expected });
  }
  // One letter before the colon is a Windows drive.
  if (/^[a-z][a-z\d+.-]+:/i.test(module) && URL.canParse(module)) return new URL(module).href;
  if (!nodeProcess) return new URL(module, globalThis.document?.baseURI ?? globalThis.location?.href).href;
  const path = (isToolkit(module) && resolveToolkit(module)) || module;
  return nodeProcess.getBuiltinModule("node:url").pathToFileURL(packageEntry(path, place) ?? path).href;
}

/** The path of a `file:` URL, which must name a file that exists. */
export function existingFile(url: string, place: string): string {
  const path = nodeProcess!.getBuiltinModule("node:url").fileURLToPath(url);
  const fs = nodeProcess!.getBuiltinModule("node:fs");
  if (fs.existsSync(path) && fs.statSync(path).isFile()) return fs.realpathSync(path);
  throw new InputError({
    code: "not-found",
    place,
    argument: "the module",
    value: path,
    expected: "a file that exists",
    remedy: "A relative path counts from the working folder, and needs its extension.",
  });
}
