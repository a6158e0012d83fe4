import { isQuantvineError, QuantvineError } from "@quantvine/core";
import { nodeProcess, processWide } from "@quantvine/core/internal";
import { exposedAt, isExposedUrl } from "./exposed.js";
import { existingFile, loader, moduleUrl } from "./resolve.js";
import { jiti } from "./transpile.js";

type Exports = Record<string, unknown>;

const loaded = /* @__PURE__ */ processWide("modules", () => new Map<string, Promise<Exports>>());

const notFound = ["ERR_MODULE_NOT_FOUND", "MODULE_NOT_FOUND"];

export const BUNDLER_ADVICE =
  "A bundler such as Vite does not keep your modules as files that a worker can load. Register the code as a plugin, " +
  'both in the page and in a worker script of your own that imports "@quantvine/execution/web-worker", and pass ' +
  "engine: webWorkers({ create }).";

/** A module's URL as messages show it. */
export function showModule(url: string): string {
  return url.startsWith("data:") ? "a module inlined as a data: URL" : url.slice(0, 200);
}

function importNatively(url: string): Promise<Exports> {
  return import(/* @vite-ignore */ /* webpackIgnore: true */ url) as Promise<Exports>;
}

/** Whether Node gave up before running any of the module, for a reason that transpiling may cure or locate. */
function wantsTranspiling(error: NodeJS.ErrnoException | undefined): boolean {
  if ([...notFound, "ERR_UNKNOWN_FILE_EXTENSION"].includes(error?.code ?? "")) return true;
  if (error?.name !== "SyntaxError" || /export named|Named export/.test(error.message)) return false;
  // One that the module's own code threw, as JSON.parse does, starts outside Node's loader.
  return /^ +at .*/m.exec(error.stack ?? "")?.[0].includes("node:internal/") ?? true;
}

function explain(cause: NodeJS.ErrnoException | undefined, file: string): unknown {
  if (!cause || isQuantvineError(cause)) return cause;
  const reason = String(cause.message).split("\n")[0]!;
  if (notFound.includes(cause.code ?? "")) {
    const message = `Cannot load ${file}: ${reason}. Correct the import, or install that package beside the file.`;
    return new QuantvineError("not-found", message, { cause });
  }
  if (cause.name !== "SyntaxError") return cause;
  return new QuantvineError("syntax-error", `Cannot load ${file}: ${reason}.`, { cause });
}

function importFailed(url: string, cause: unknown): QuantvineError {
  const reason = String((cause as Error | undefined)?.message ?? cause)
    .replace(/data:[\w/+-]+[;,][^\s"']*/g, "data:…")
    .replace(/\.$/, "");
  const remedy = isExposedUrl(url)
    ? ' The bundler must build what new Worker(new URL(…)) names as a script of its own, as Vite does. Otherwise use engine: "serial".'
    : ` ${BUNDLER_ADVICE}`;
  return new QuantvineError("import-failed", `Cannot load ${showModule(url)}: ${reason}.${nodeProcess ? "" : remedy}`, {
    cause,
  });
}

async function load(url: string): Promise<Exports> {
  if (!nodeProcess || !url.startsWith("file:")) {
    try {
      const exports = await importNatively(url);
      return exposedAt(url) ?? exports;
    } catch (cause) {
      throw isQuantvineError(cause) ? cause : importFailed(url, cause);
    }
  }
  const file = existingFile(url, "importModule");
  try {
    if (/\.[cm]?ts$/.test(file)) return await jiti().import<Exports>(file);
    return await importNatively(url).catch((error: NodeJS.ErrnoException) => {
      if (!wantsTranspiling(error)) throw error;
      const source = nodeProcess!.getBuiltinModule("node:fs").readFileSync(file, "utf8");
      return jiti().evalModule(source, { filename: file, async: true, forceTranspile: true }) as Promise<Exports>;
    });
  } catch (error) {
    throw explain(error as NodeJS.ErrnoException, file);
  }
}

/** The URL to load for one that was asked for. */
function permitted(url: string): string {
  if (!loader.allowed) return url;
  if (Object.hasOwn(loader.allowed, url)) return loader.allowed[url]!;
  const message = `A worker refuses to load ${showModule(url)}: its operator named no module with that code. Add it to the worker's modules, with the same imports and package versions as here, and pass its URL in shared.`;
  throw new QuantvineError("module-refused", message);
}

/** Loads a JavaScript file in Node without waiting; undefined for any other module. It throws if the file awaits. */
export function requireModule(module: string): Exports | undefined {
  const url = permitted(module);
  if (!nodeProcess || !/^file:[^?#]*\.[cm]?js$/.test(url)) return undefined;
  const require = nodeProcess.getBuiltinModule("node:module").createRequire(url);
  const exports = require(existingFile(url, "importModule")) as Exports;
  const isEsm = nodeProcess.getBuiltinModule("node:util").types.isModuleNamespaceObject(exports);
  return isEsm ? exports : { ...exports, default: exports };
}

/**
 * Loads a user's module, once in each process or worker: JavaScript anywhere, and TypeScript in Node.
 *
 * A file that lies outside any project may still import `@quantvine/*`, and gets the running program's copies.
 * @param module A URL, or a path from the working folder.
 * @returns The module's exports.
 * @throws {@link QuantvineError} for a missing file or import (`"not-found"`), a `"syntax-error"`, or on a remote worker
 * a module that its operator did not name (`"module-refused"`).
 * @example const { default: strategy } = await importModule("./strategy.ts");
 */
export async function importModule(module: string | URL): Promise<Record<string, unknown>> {
  const url = permitted(moduleUrl(module, "importModule", "module"));
  let exports = loaded.get(url);
  if (!exports) {
    loaded.set(url, (exports = load(url)));
    exports.catch(() => loaded.delete(url));
  }
  return exports;
}
