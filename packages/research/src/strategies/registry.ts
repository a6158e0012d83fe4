import { InputError } from "@quantvine/core";
import { nodeProcess } from "@quantvine/core/internal";
import { importModule } from "@quantvine/execution";
import { portableName } from "@quantvine/execution/internal";
import { defineExtensionPoint } from "@quantvine/registry";
import { builtInStrategies } from "./built-in.js";
import { checkStrategy, type Strategy } from "./strategy.js";

declare module "@quantvine/registry" {
  interface ExtensionPoints {
    /** Strategies that can be swept by name, for `@quantvine/research`. */
    // eslint-disable-next-line @typescript-eslint/no-explicit-any -- a list holds strategies with all kinds of parameters
    strategies: Strategy<any>;
  }
}

const FACTOR_STRATEGIES = [
  "momentum",
  "momentum-cv",
  "momentum-average",
  "momentum-average-cv",
  "momentum-spread",
  "volume-profile",
  "volume-profile-cv",
  "copula-pairs",
];

/** The registered strategies. */
export const strategies = defineExtensionPoint<Strategy>({
  kind: "strategies",
  noun: "strategy",
  methods: ["signals"],
  builtIns: builtInStrategies,
  packages: {
    ...Object.fromEntries(FACTOR_STRATEGIES.map((name) => [name, "@quantvine/factors"])),
    "meta-model": "@quantvine/meta-model",
  },
});

/** A strategy, a registered name, or the URL or path of a module whose default export is one. */
export type StrategyLike<P extends object = Record<string, unknown>> = Strategy<P> | string | URL;

function toUrl(module: string | URL): string {
  const text = String(module);
  return /^[a-z][\w+.-]+:/i.test(text) || !nodeProcess
    ? text
    : nodeProcess.getBuiltinModule("node:url").pathToFileURL(text).href;
}

/** A strategy, with what a worker can load it from: a name or a URL. */
export interface LoadedStrategy {
  readonly strategy: Strategy;
  readonly reference: string | undefined;
}

export async function loadStrategy(given: unknown, place: string): Promise<LoadedStrategy> {
  const isModule =
    given instanceof URL || (typeof given === "string" && !strategies.has(given) && /[/\\]|\.[cm]?[jt]s$/.test(given));
  if (!isModule) {
    const strategy = strategies.get(given as string | Strategy);
    checkStrategy(strategy, place);
    return { strategy, reference: portableName(strategies, strategy) };
  }
  const reference = toUrl(given);
  const { default: strategy } = await importModule(reference);
  if (typeof (strategy as Strategy | undefined)?.signals !== "function") {
    const remedy = "Write: export default defineStrategy({ name, params, signals }).";
    throw new InputError({
      code: "wrong-type",
      place,
      argument: `the default export of ${String(given)}`,
      value: strategy,
      expected: "a strategy",
      remedy,
    });
  }
  checkStrategy(strategy, place);
  return { strategy, reference };
}
