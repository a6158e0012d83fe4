import { API_VERSION, restorePlugins, unuse } from "@quantvine/registry";
import { dropClaims, kindState, state } from "@quantvine/registry/internal";
import type { Context } from "../context.js";
import { importModule } from "../modules/import-module.js";
import { DeferredPlugin, type Host } from "./deferred.js";
import { addStandIn, notPortable } from "./stand-in.js";

/** Makes this worker's registry that of the caller, and gives the plugins that are yet to be rebuilt. */
export async function adoptPlugins({ plugins, localEntries }: Context, host: Host): Promise<DeferredPlugin[]> {
  for (const [name, { restored }] of [...state().plugins]) if (restored) unuse(name);
  dropClaims((claim) => claim.resolve !== undefined);
  // An engine may make recipes of its own. Without their entries, there is no telling which task needs them.
  const listed = plugins.every(({ entries }) => entries !== undefined);
  await restorePlugins(listed ? [] : plugins, importModule);
  const names = plugins.map(({ name }) => name);
  const deferred = listed ? plugins.map((recipe, i) => new DeferredPlugin(recipe, host, names.slice(i))) : [];
  for (const local of localEntries) {
    // A module that this worker loaded may have registered the plugin itself.
    if (kindState(local.kind).claims.get(local.name)?.at(-1)?.plugin?.name === local.plugin) continue;
    addStandIn({ name: local.plugin, apiVersion: API_VERSION }, local, () => {
      throw notPortable(local);
    });
  }
  return deferred;
}
