import type { Entry, Plugin } from "./plugin.js";

/** One claim on a name. */
export interface Claim {
  readonly entry: Entry;
  /** The plugin that made it; none for a built-in. */
  readonly plugin?: Plugin;
  readonly replaces: boolean;
  /** Marks a built-in whose name any plugin may take. */
  readonly yields?: boolean;
  /** Marks a stand-in, on a worker. It puts the real entry in this claim's place, or throws why it cannot. */
  readonly resolve?: () => void;
  /** Whether the entry has ever been handed out. Until then, no result can depend on it. */
  consulted?: boolean;
}

/** A plugin in use. */
export interface PluginState {
  readonly plugin: Plugin;
  readonly replace: boolean;
  /** Whether a worker has it from its caller. */
  restored?: boolean;
  /** Set on a worker that has not rebuilt the plugin yet. */
  readonly deferred?: {
    /** Rebuilds it, if that can be done. */
    attempt(): void;
    /** Whether a namesake that a module registers is this very plugin, and has been noted as such. */
    offer(plugin: Plugin): boolean;
  };
}

/** All that is known of one kind. A plugin may fill it before the owning package has declared it. */
export interface KindState {
  declaration?: { readonly noun: string; readonly check: (entry: Entry) => string | undefined };
  /** Each name's claims, oldest first. The last one counts, so removing a plugin brings back what it replaced. */
  readonly claims: Map<string, Claim[]>;
}

/** Every installed copy of this package shares one of these, so its shape may only grow. */
export interface State {
  readonly kinds: Map<string, KindState>;
  readonly plugins: Map<string, PluginState>;
  /** The plugins that lookups pass over, while a worker rebuilds one that the caller made before it had them. */
  hidden?: ReadonlySet<string>;
}

const key = Symbol.for("quantvine.registry");

export function state(): State {
  return ((globalThis as { [key]?: State })[key] ??= { kinds: new Map(), plugins: new Map() });
}

export function kindState(kind: string): KindState {
  const { kinds } = state();
  if (!kinds.has(kind)) kinds.set(kind, { claims: new Map() });
  return kinds.get(kind)!;
}

export function dropClaims(unwanted: (claim: Claim) => boolean): void {
  for (const { claims } of state().kinds.values()) {
    for (const [name, list] of claims) {
      const kept = list.filter((claim) => !unwanted(claim));
      if (kept.length > 0) claims.set(name, kept);
      else claims.delete(name);
    }
  }
}

export function ownerOf({ plugin }: Claim): string {
  return plugin ? `the plugin "${plugin.name}"` : "a built-in";
}
