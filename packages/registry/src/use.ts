import { RegistryError } from "./errors.js";
import { contributions, definePlugin, type Entry, type Plugin } from "./plugin.js";
import { dropClaims, kindState, ownerOf, state } from "./state.js";

/** Options of {@link use}. */
export interface UseOptions {
  /** Let the plugin take names that are already taken, its own included. Default: false. */
  replace?: boolean;
}

function checkEntry(plugin: Plugin, kind: string, entry: Entry, replace: boolean): void {
  const { declaration, claims } = kindState(kind);
  const subject = `The ${declaration?.noun ?? `"${kind}" entry`} "${entry.name}" of the plugin "${plugin.name}"`;
  const problem = declaration?.check(entry);
  if (problem) throw new RegistryError("invalid-entry", `${subject} ${problem}`);
  const holder = claims.get(entry.name)?.findLast((claim) => !claim.resolve || claim.plugin!.name !== plugin.name);
  if (holder && !holder.yields && !replace) {
    throw new RegistryError(
      "duplicate-name",
      `${subject} has the same name as one from ${ownerOf(holder)}. Rename it, or call use(plugin, { replace: true }).`,
    );
  }
}

/**
 * Registers all of a plugin's entries, or none if one is refused. Using the same object again does nothing.
 * @throws {@link RegistryError} if the plugin or an entry is malformed, or a name is taken and `replace` is not set.
 * @example use(crashRisk({ level: 0.01 }));
 */
export function use(plugin: Plugin, { replace = false }: UseOptions = {}): void {
  definePlugin(plugin);
  const { plugins } = state();
  const namesake = plugins.get(plugin.name)?.plugin;
  if (namesake === plugin || plugins.get(plugin.name)?.deferred?.offer(plugin)) return;
  // In a worker, a module may register a plugin that has been rebuilt already, as the parent ended up with it.
  if (plugins.get(plugin.name)?.restored && String(namesake!.module) === String(plugin.module)) return;
  if (namesake && !replace) {
    throw new RegistryError(
      "duplicate-name",
      `A plugin named "${plugin.name}" is already in use. Call use(plugin, { replace: true }) to swap it.`,
    );
  }
  const entries = contributions(plugin).flatMap(([kind, list]) => list.map((entry) => ({ kind, entry })));
  for (const { kind, entry } of entries) checkEntry(plugin, kind, entry, replace);

  unuse(plugin.name);
  plugins.set(plugin.name, { plugin, replace });
  for (const { kind, entry } of entries) {
    const { claims } = kindState(kind);
    claims.set(entry.name, [...(claims.get(entry.name) ?? []), { entry, plugin, replaces: replace }]);
  }
}

/**
 * Removes a plugin, and brings back any entries that it replaced.
 * @returns Whether it was in use.
 */
export function unuse(plugin: Plugin | string): boolean {
  const name = typeof plugin === "string" ? plugin : plugin.name;
  dropClaims((claim) => claim.plugin?.name === name);
  return state().plugins.delete(name);
}

/** The plugins in use, oldest first. */
export function listPlugins(): Plugin[] {
  for (const { deferred } of [...state().plugins.values()]) deferred?.attempt();
  return Array.from(state().plugins.values(), ({ plugin }) => plugin);
}

/** One row of {@link listEntries}. */
export interface EntryListing {
  /** The extension point, such as `"metrics"`. */
  kind: string;
  /** The entry's name. */
  name: string;
  /** The plugin that it came from; undefined for a built-in. */
  plugin: string | undefined;
}

/** Every registered entry, by kind and then in the order of registration. Only loaded packages have built-ins here. */
export function listEntries(): EntryListing[] {
  return [...state().kinds.keys()]
    .sort()
    .flatMap((kind) =>
      Array.from(kindState(kind).claims, ([name, claims]) => ({ kind, name, plugin: claims.at(-1)!.plugin?.name })),
    );
}
