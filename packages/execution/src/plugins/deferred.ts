import { QuantvineError } from "@quantvine/core";
import { nodeProcess, sameBytes } from "@quantvine/core/internal";
import { API_VERSION, definePlugin, unuse, type Plugin, type PluginRecipe } from "@quantvine/registry";
import { contributions, isPluginNamed, pluginsIn, rebuildFrom, state } from "@quantvine/registry/internal";
import { BUNDLER_ADVICE, importModule, requireModule, showModule } from "../modules/import-module.js";
import { loader } from "../modules/resolve.js";
import { encodeValue } from "../wire/binary.js";
import { addStandIn, becauseOf, fillStandIns, notPortable } from "./stand-in.js";

/** What a deferred plugin needs of the worker that it is on. */
export interface Host {
  /** Whether a task may be held up while a plugin loads. */
  mayBlock(): boolean;
  /** Is called once a plugin's code has run in the middle of a task. */
  loaded(): void;
  /** Gives up the batch, so that another worker takes it with this plugin loaded beforehand. */
  needs(plugin: string): never;
}

/** The plugins that this worker's own modules have registered, by name. A module does that only once. */
const offered = new Map<string, Plugin>();

function sameOptions(a: unknown, b: unknown): boolean {
  try {
    return sameBytes(encodeValue(a), encodeValue(b));
  } catch {
    return false;
  }
}

/** One of the caller's plugins on a worker, where none of its code runs until a task needs it. */
export class DeferredPlugin {
  /** Why it could not be rebuilt. */
  failure: { readonly cause: unknown } | undefined;
  #rebuilt = false;

  constructor(
    readonly recipe: PluginRecipe,
    readonly host: Host,
    /** The names of this plugin and of those that the caller registered after it. */
    readonly onwards: readonly string[],
  ) {
    const { name, module, options, replace, entries = [] } = recipe;
    const own = state().plugins.get(name)?.plugin;
    if (own) this.#offer(own);
    unuse(name);
    // Its names are listed, so that a task's own workers learn of them too.
    const kinds: Record<string, object[]> = {};
    for (const entry of entries) (kinds[entry.kind] ??= []).push({ name: entry.name });
    const plugin = { ...kinds, name, apiVersion: API_VERSION, module, options };
    const deferred = { attempt: () => this.#attempt(), offer: (plugin: Plugin) => this.#offer(plugin) };
    state().plugins.set(name, { plugin, replace, restored: true, deferred });
    for (const entry of entries) addStandIn(plugin, { ...entry, replaces: replace }, () => this.#resolve(entry));
  }

  /** Rebuilds the plugin between tasks. A failure is kept for the task that needs it. */
  async load(): Promise<void> {
    if (this.#rebuilt || this.failure || this.#takeOffer()) return;
    const { module } = this.recipe;
    const reveal = this.#hideOnwards();
    try {
      if (!nodeProcess && loader.roots?.includes(module))
        throw new Error(`that is the page's own script. ${BUNDLER_ADVICE}`);
      const plugin = await rebuildFrom(await importModule(module), this.recipe);
      if (plugin) return this.#fill(plugin);
      if (this.#takeOffer()) return;
      const remedy = nodeProcess ? "Make the plugin, or its factory, that module's default export." : BUNDLER_ADVICE;
      throw new QuantvineError("invalid-plugin", `that module does not export it. ${remedy}`);
    } catch (cause) {
      this.failure = { cause };
    } finally {
      reveal();
    }
  }

  /** Rebuilds the plugin within a task, if that needs no waiting. */
  #loadNow(): boolean {
    const reveal = this.#hideOnwards();
    try {
      for (const made of pluginsIn(requireModule(this.recipe.module) ?? {}, this.recipe)) {
        if (made instanceof Promise) return (made.catch(() => {}), false);
        if (isPluginNamed(made, this.recipe.name)) return (this.#fill(made), true);
      }
      return this.#takeOffer();
    } catch {
      return false; // Loading it between tasks may cure that, and otherwise gives the reason.
    } finally {
      reveal();
      this.host.loaded();
    }
  }

  #attempt(): void {
    if (this.#rebuilt || this.failure || state().hidden?.has(this.recipe.name) || this.#takeOffer()) return;
    if (!this.host.mayBlock() || !this.#loadNow()) this.host.needs(this.recipe.name);
  }

  #resolve({ kind, name }: { kind: string; name: string }): void {
    this.#attempt();
    const { name: plugin, module } = this.recipe;
    const problem = `a worker could not rebuild from ${showModule(module)}`;
    if (this.failure)
      throw notPortable({ plugin, name, reason: becauseOf(problem, this.failure.cause) }, this.failure.cause);
    const claims = state().kinds.get(kind)!.claims.get(name)!;
    if (claims.some((claim) => claim.plugin?.name === plugin && !claim.resolve)) return;
    const lack = 'it came out without that entry. Put all that its factory takes in "options"';
    throw notPortable({ plugin, name, reason: becauseOf(problem, lack) });
  }

  /** A factory may look up the very entry that its plugin replaces, and must find what it found in the caller. */
  #hideOnwards(): () => void {
    const before = state().hidden;
    state().hidden = new Set([...(before ?? []), ...this.onwards]);
    return () => void (state().hidden = before);
  }

  /** A bundler gives the page's copy of a plugin and the worker's different modules. */
  #isSame({ module }: Plugin): boolean {
    return !nodeProcess || String(module) === this.recipe.module;
  }

  #offer(plugin: Plugin): boolean {
    if (this.#isSame(plugin)) offered.set(plugin.name, plugin);
    return this.#isSame(plugin);
  }

  #takeOffer(): boolean {
    const plugin = offered.get(this.recipe.name);
    if (plugin && this.#isSame(plugin) && sameOptions(plugin.options, this.recipe.options)) this.#fill(plugin);
    return this.#rebuilt;
  }

  #fill(plugin: Plugin): void {
    for (const [kind, entries] of contributions(definePlugin(plugin))) fillStandIns(plugin, kind, entries);
    state().plugins.set(plugin.name, { plugin, replace: this.recipe.replace, restored: true });
    this.#rebuilt = true;
  }
}
