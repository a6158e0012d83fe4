// Decides what a worker runs. A job's URLs serve only as names: what is loaded is always a file that the operator gave.
import { InputError, QuantvineError } from "@quantvine/core";
import { fingerprintModule, type Job, type LocalEntry } from "@quantvine/execution";
import { definePlugin, type Plugin, type PluginRecipe } from "@quantvine/registry";
import { pluginHash, PROTOCOL, type RunRecord } from "./protocol.js";

const place = "startWorker";

/** What the operator named, with the hashes that it had when the worker started. */
export interface Permit {
  readonly modules: readonly { url: string; hash: string }[];
  readonly plugins: readonly { recipe: Omit<PluginRecipe, "replace">; hash: string }[];
}

/** The tasks of a toolkit package, which lie beside its main entry. */
function toolkitTasks(name: string): URL {
  const { createRequire } = process.getBuiltinModule("node:module");
  const { pathToFileURL } = process.getBuiltinModule("node:url");
  const fs = process.getBuiltinModule("node:fs");
  const program = process.argv
    .slice(1, 2)
    .filter((path) => fs.existsSync(path))
    .map((path) => fs.realpathSync(path));
  for (const from of [...program, `${process.cwd()}/`, import.meta.url]) {
    try {
      return new URL("./task.js", pathToFileURL(createRequire(from).resolve(name)));
    } catch {
      // Not there: try the next.
    }
  }
  throw new InputError({ code: "not-found", place, argument: "each of modules", value: name, expected: "installed" });
}

function toUrl(module: string | URL): string {
  if (typeof module !== "string" && !(module instanceof URL))
    throw new InputError({
      code: "wrong-type",
      place,
      argument: "each of modules",
      value: module,
      expected: "a path or a URL",
    });
  if (module instanceof URL || module.startsWith("file:")) return new URL(module).href;
  return (
    module.startsWith("@quantvine/") ? toolkitTasks(module) : process.getBuiltinModule("node:url").pathToFileURL(module)
  ).href;
}

export async function makePermit(modules: readonly (string | URL)[], plugins: readonly Plugin[]): Promise<Permit> {
  if (!Array.isArray(modules) || modules.length === 0) {
    const expected = 'a list of the modules that this worker may run, such as ["@quantvine/research", "./strategy.ts"]';
    throw new InputError({ code: "missing", place, argument: "modules", value: modules, expected });
  }
  if (!Array.isArray(plugins))
    throw new InputError({ code: "wrong-type", place, argument: "plugins", value: plugins, expected: "a list" });
  const recipes = plugins.map(definePlugin).map(({ name, module, options }) => {
    if (module !== undefined) return { name, module: new URL(module).href, options };
    const remedy = "Tasks run on threads, which rebuild a plugin from its module.";
    throw new InputError({
      code: "missing",
      place,
      argument: `the module of the plugin "${name}"`,
      value: module,
      expected: "given",
      remedy,
    });
  });
  return {
    modules: await Promise.all(modules.map(toUrl).map(async (url) => ({ url, hash: await fingerprintModule(url) }))),
    plugins: await Promise.all(recipes.map(async (recipe) => ({ recipe, hash: await pluginHash(recipe) }))),
  };
}

function edited(url: string): QuantvineError {
  const message = `A worker's copy of ${url}, or of something that it imports, has changed since the worker started. Restart the worker.`;
  return new QuantvineError("module-refused", message);
}

const NOT_GIVEN =
  "a worker was not started with, or has with other code or options. Start every worker with the same plugin as the caller.";

const EDITED = "has changed on a worker since that started. Restart the worker.";

/** The job to run for a record, made of the operator's own modules and plugins. */
export async function admit(record: RunRecord, permit: Permit, workers: number): Promise<Job> {
  if (record.protocol !== PROTOCOL) {
    const message =
      "A worker and its caller run different versions of the bullmq plugin. Install the same one on every machine.";
    throw new QuantvineError("bad-format", message);
  }
  const allowed = new Map<string, string>();
  for (const [url, hash] of Object.entries(record.modules)) {
    const same = permit.modules.filter((own) => own.hash === hash);
    const own = same.find((own) => own.url === url) ?? same[0];
    if (!own) continue;
    if ((await fingerprintModule(own.url)) !== hash) throw edited(own.url);
    allowed.set(url, own.url);
  }
  const { module, name } = record.task;
  if (!allowed.has(module)) {
    const message = `A worker refuses to run ${String(module).slice(0, 200)}: its operator named no module with that code. Add it to the worker's modules, with the same imports and package versions as here.`;
    throw new QuantvineError("module-refused", message);
  }

  const plugins: PluginRecipe[] = [];
  const localEntries: LocalEntry[] = [...record.localEntries];
  for (const { name, hash, replace, entries } of record.plugins) {
    const own = permit.plugins.find((own) => own.recipe.name === name && own.hash === hash)?.recipe;
    if (own && (await pluginHash(own).catch(() => undefined)) === hash) {
      plugins.push({ ...own, replace, entries });
      allowed.set(own.module, own.module);
    } else {
      const reason = own ? EDITED : NOT_GIVEN;
      localEntries.push(...entries.map((entry) => ({ ...entry, plugin: name, replaces: replace, reason })));
    }
  }
  const { shared, timeout, delay, settings } = record;
  return {
    task: { module, name },
    shared,
    workers,
    timeout,
    delay,
    plugins,
    localEntries,
    settings,
    allowedModules: Object.fromEntries(allowed),
  };
}
