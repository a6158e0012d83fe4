// What a task can see besides its arguments: the caller's plugins and settings.
import { snapshotSettings } from "@quantvine/core";
import { listEntries, pluginRecipes, type PluginRecipe } from "@quantvine/registry";
import { kindState } from "@quantvine/registry/internal";
import type { Job } from "./engine.js";
import { fingerprint } from "./modules/fingerprint.js";
import { becauseOf } from "./plugins/stand-in.js";
import { pack } from "./wire/pack.js";

export type Context = Pick<Job, "plugins" | "localEntries" | "settings">;

/** Why a plugin that names its module must stay with the caller, if it must. Completes "the plugin, which …". */
function obstacleOf({ module, options }: PluginRecipe, cached: boolean): string | undefined {
  try {
    pack(options, "options");
  } catch (error) {
    return becauseOf("has options that cannot be sent to a worker", error);
  }
  try {
    if (cached) fingerprint(module, "cache");
  } catch (error) {
    return becauseOf("names a module that cannot be read", error);
  }
  return undefined;
}

/** @param cached Whether results are kept, so that workers may only run code that the cache can watch. */
export function captureContext(cached: boolean): Context {
  const recipes = pluginRecipes();
  const obstacles = new Map(recipes.map((recipe) => [recipe.name, obstacleOf(recipe, cached)]));
  const plugins = recipes.filter(({ name }) => obstacles.get(name) === undefined);
  const localEntries = listEntries().flatMap(({ kind, name, plugin }) => {
    if (plugin === undefined || kind === "engines" || plugins.some((recipe) => recipe.name === plugin)) return [];
    const { replaces } = kindState(kind).claims.get(name)!.at(-1)!;
    const reason = obstacles.get(plugin);
    return [{ plugin, kind, name, replaces, ...(reason && { reason }) }];
  });
  return { plugins, localEntries, settings: snapshotSettings() };
}
