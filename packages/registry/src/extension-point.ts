import { RegistryError } from "./errors.js";
import { suggest } from "./nearest.js";
import { isEntry, type Entry, type Plugin } from "./plugin.js";
import { kindState, ownerOf, state, type Claim } from "./state.js";

/** What {@link defineExtensionPoint} needs to know of a kind. */
export interface ExtensionPointOptions<T extends Entry> {
  /** The plugin field that lists such entries, such as `"metrics"`. */
  kind: string;
  /** What messages call one entry, such as `"metric"`. */
  noun: string;
  /** The entries that are there without any plugin. */
  builtIns?: readonly T[];
  /** Built-ins that were added after plugins could have their names. A plugin takes such a name without asking. */
  yielding?: readonly T[];
  /** The methods that every entry must have. */
  methods?: readonly (keyof T & string)[];
  /** A further check. It returns the rest of a sentence about the entry (`"needs a 'better' field."`), or nothing. */
  validate?: (entry: T) => string | undefined;
  /** The npm package that provides each well-known name, for the message when it is not registered. */
  packages?: Readonly<Record<string, string>>;
}

/** The typed view of one kind of entry. */
export interface ExtensionPoint<T extends Entry> {
  /** The plugin field that lists such entries. */
  readonly kind: string;
  /**
   * The entry of that name; or, given an entry, that entry once it has been checked.
   * @throws {@link RegistryError} for an unknown name, listing the known ones with the nearest first.
   */
  get(nameOrEntry: string | T): T;
  /** Whether the name is registered. */
  has(name: string): boolean;
  /** The registered names, built-ins first. */
  names(): string[];
  /** The registered entries, built-ins first. */
  list(): T[];
  /** The plugin that a name comes from; undefined for a built-in or an unknown name. */
  pluginOf(name: string): Plugin | undefined;
}

/**
 * Declares a kind of entry, with its built-ins. Plugins that were used earlier keep their entries, and a second
 * installed copy of the declaring package shares the first one's.
 * @example
 * export const metrics = defineExtensionPoint<Metric>({ kind: "metrics", noun: "metric", methods: ["compute"], builtIns });
 */
export function defineExtensionPoint<T extends Entry>(options: ExtensionPointOptions<T>): ExtensionPoint<T> {
  const { kind, noun, builtIns = [], yielding = [], methods = [], validate, packages = {} } = options;
  const shared = kindState(kind);
  const { claims } = shared;

  function check(entry: Entry): string | undefined {
    const missing = methods.find((method) => typeof (entry as T)[method] !== "function");
    return missing ? `needs a "${missing}" function.` : validate?.(entry as T);
  }

  function checked(entry: Entry): T {
    const problem = check(entry);
    if (problem) throw new RegistryError("invalid-entry", `The ${noun} "${entry.name}" ${problem}`);
    return entry as T;
  }

  function claimsOn(name: string): readonly Claim[] | undefined {
    const { hidden } = state();
    if (!hidden) return claims.get(name);
    const visible = claims.get(name)?.filter(({ plugin }) => !plugin || !hidden.has(plugin.name));
    return visible?.length ? visible : undefined;
  }

  /** A name's claims, of which the last is no stand-in. */
  function resolved(name: string): readonly Claim[] | undefined {
    claimsOn(name)?.at(-1)!.resolve?.();
    return claimsOn(name);
  }

  function names(): string[] {
    const isBuiltIn = (name: string): number => (claims.get(name)![0]!.plugin ? 0 : 1);
    return [...claims.keys()].filter(claimsOn).sort((a, b) => isBuiltIn(b) - isBuiltIn(a));
  }

  function find(name: string): T {
    const list = resolved(name);
    if (!list) {
      const source = Object.hasOwn(packages, name) ? packages[name] : undefined;
      const hint = source ? `Install ${source} and add: import "${source}/register". ` : "";
      throw new RegistryError(
        "unknown-name",
        `Unknown ${noun} ${JSON.stringify(name)}. ${hint}${suggest(name, names(), "names")}`,
      );
    }
    const claim = list.at(-1)!;
    // A plugin that was used before its kind was declared could not be refused then.
    const holders = list[0]!.yields ? list.slice(1) : list;
    if (holders.length > 1 && !claim.replaces) {
      throw new RegistryError(
        "duplicate-name",
        `The ${noun} "${name}" of ${ownerOf(claim)} has the same name as one from ${ownerOf(holders[0]!)}. ` +
          "Rename it, or call use(plugin, { replace: true }).",
      );
    }
    claim.consulted = true;
    return checked(claim.entry);
  }

  shared.declaration ??= { noun, check };
  for (const entry of [...builtIns, ...yielding]) {
    const list = claims.get(entry.name) ?? [];
    if (list.every((claim) => claim.plugin))
      claims.set(entry.name, [{ entry, replaces: false, yields: yielding.includes(entry) }, ...list]);
  }

  return {
    kind,
    get(nameOrEntry) {
      if (typeof nameOrEntry === "string") return find(nameOrEntry);
      if (isEntry(nameOrEntry)) return checked(nameOrEntry);
      const got = typeof nameOrEntry === "object" && nameOrEntry ? "an object without a name" : String(nameOrEntry);
      throw new RegistryError(
        "invalid-entry",
        `The ${noun} must be a registered name or an object with a "name", got ${got}. ${suggest("", names(), "names")}`,
      );
    },
    has: (name) => claimsOn(name) !== undefined,
    names,
    list: () => names().map(find),
    pluginOf: (name) => resolved(name)?.at(-1)?.plugin,
  };
}
