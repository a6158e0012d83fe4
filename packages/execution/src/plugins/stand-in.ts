// A worker holds a stand-in for each entry of a plugin that it lacks, so that nothing else answers to that name.
import { QuantvineError } from "@quantvine/core";
import type { Entry, Plugin } from "@quantvine/registry";
import { kindState } from "@quantvine/registry/internal";
import type { LocalEntry } from "../engine.js";

const NO_MODULE =
  "names no module, so workers cannot rebuild it. Give the plugin module: import.meta.url and make it that module's " +
  'default export, or use engine: "serial".';

/** A `reason` that ends in what an error says. */
export function becauseOf(problem: string, error: unknown): string {
  const cause = String((error as Error | undefined)?.message ?? error).replace(/\.$/, "");
  return `${problem}: ${cause}. The plugin still works with engine: "serial".`;
}

export function notPortable(
  { plugin, name, reason = NO_MODULE }: Pick<LocalEntry, "plugin" | "name" | "reason">,
  cause?: unknown,
): QuantvineError {
  const message = `"${name}" comes from the plugin "${plugin}", which ${reason}`;
  return new QuantvineError("plugin-not-portable", message, { cause });
}

/** @param resolve Puts the real entry in the stand-in's place, or throws. */
export function addStandIn(
  plugin: Plugin,
  { kind, name, replaces }: Omit<LocalEntry, "plugin">,
  resolve: () => void,
): void {
  const { claims } = kindState(kind);
  // An older copy of the registry hands out the stand-in itself.
  const get = (_: Entry, key: string | symbol): unknown => {
    if (key === "name") return name;
    resolve();
    return Reflect.get(claims.get(name)!.findLast((claim) => claim.plugin?.name === plugin.name)!.entry, key);
  };
  claims.set(name, [...(claims.get(name) ?? []), { entry: new Proxy({ name }, { get }), plugin, replaces, resolve }]);
}

/** Puts a plugin's entries in the places of their stand-ins. */
export function fillStandIns(plugin: Plugin, kind: string, entries: readonly Entry[]): void {
  const { claims } = kindState(kind);
  for (const entry of entries) {
    const list = claims.get(entry.name) ?? [];
    const at = list.findIndex((claim) => claim.resolve && claim.plugin!.name === plugin.name);
    if (at >= 0) claims.set(entry.name, list.with(at, { entry, plugin, replaces: list[at]!.replaces }));
  }
}
