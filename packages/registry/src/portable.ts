import { RegistryError } from "./errors.js";
import { contributions } from "./plugin.js";
import { rebuildFrom } from "./rebuild.js";
import { state } from "./state.js";
import { unuse, use } from "./use.js";

/** All that a worker needs to rebuild a plugin. It survives `structuredClone`. */
export interface PluginRecipe {
  /** The plugin's name. */
  readonly name: string;
  /** The URL of the module whose default export is the plugin or its factory. */
  readonly module: string;
  /** The factory's argument. */
  readonly options: unknown;
  /** Whether it was allowed to replace entries. */
  readonly replace: boolean;
  /** What it registers. With this list, a worker rebuilds the plugin only once a task needs one of them. */
  readonly entries?: readonly { readonly kind: string; readonly name: string }[];
}

/** Recipes for the plugins in use that name their `module`, oldest first. An engine sends these to its workers. */
export function pluginRecipes(): PluginRecipe[] {
  return [...state().plugins.values()]
    .filter(({ plugin }) => plugin.module !== undefined)
    .map(({ plugin, replace }) => ({
      name: plugin.name,
      module: String(plugin.module),
      options: plugin.options,
      replace,
      entries: contributions(plugin).flatMap(([kind, list]) => list.map(({ name }) => ({ kind, name }))),
    }));
}

let restored: string[] = [];

/**
 * Rebuilds plugins in a worker, and removes those that an earlier call brought and this one does not.
 * @param importModule Loads a module by its URL.
 */
export async function restorePlugins(
  recipes: readonly PluginRecipe[],
  importModule: (url: string) => Promise<{ default?: unknown }>,
): Promise<void> {
  for (const name of restored) unuse(name);
  restored = [];
  for (const { name, module, options, replace } of recipes) {
    const plugin = await rebuildFrom(await importModule(module), { name, options });
    if (!plugin) {
      throw new RegistryError(
        "invalid-plugin",
        `A worker could not rebuild the plugin "${name}" from ${module}. Make the plugin, or its factory, that module's default export.`,
      );
    }
    unuse(name); // Its module may have registered it, with other options.
    use(plugin, { replace });
    state().plugins.get(name)!.restored = true;
    restored.push(name);
  }
}
