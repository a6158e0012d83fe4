import { isEntry, type Plugin } from "./plugin.js";

export function isPluginNamed(value: unknown, name: string): value is Plugin {
  return typeof value === "object" && isEntry(value) && value.name === name && "apiVersion" in value;
}

/** Whether an export may be called as a factory. One with a parameter needs `options`, or it would use its defaults. */
function isFactory(key: string, value: unknown, options: unknown): value is (options: unknown) => unknown {
  if (typeof value !== "function") return false;
  const source = String(value);
  if (/^class\b/.test(source) || !(source.includes("apiVersion") || key.endsWith("_default"))) return false;
  return options !== undefined || /^[^(=]*\(\s*\)/.test(source);
}

/**
 * What may be the plugin, or a promise of it, among a module's exports, the likeliest first. A bundler that splits code
 * moves `import.meta.url` into a chunk, where the default export goes by another name.
 */
export function* pluginsIn(exports: object, { name, options }: { name: string; options: unknown }): Generator<unknown> {
  const { default: main, ...named } = exports as Record<string, unknown>;
  yield typeof main === "function" ? main(options) : main;
  yield* Object.values(named).filter((value) => isPluginNamed(value, name));
  const factories = Object.entries(named).flatMap(([key, value]) => (isFactory(key, value, options) ? [value] : []));
  const naming = factories.filter((factory) =>
    ['"', "'", "`"].some((mark) => String(factory).includes(mark + name + mark)),
  );
  for (const factory of naming.length > 0 ? naming : factories) yield factory(options);
}

/** The plugin that a module's exports hold or make; undefined if there is none. */
export async function rebuildFrom(
  exports: object,
  recipe: { name: string; options: unknown },
): Promise<Plugin | undefined> {
  for (const candidate of pluginsIn(exports, recipe)) {
    const plugin = await candidate;
    if (isPluginNamed(plugin, recipe.name)) return plugin;
  }
  return undefined;
}
