import { workerModule } from "@quantvine/execution/internal";
import { definePlugin, type Plugin } from "@quantvine/registry";
import { factorStrategies } from "./strategies/factor-strategies.js";
import { pairsStrategy } from "./strategies/pairs-strategy.js";

let plugin: Plugin | undefined;

/**
 * The plugin that holds the strategies, for `use(factors())`; `import "@quantvine/factors/register"` does that too. It
 * is always the same object, so using it twice is harmless.
 */
export default function factors(): Plugin {
  return (plugin ??= definePlugin({
    name: "factors",
    apiVersion: 1,
    description: "Momentum, volume-profile and copula-pairs strategies.",
    module: workerModule(
      "factors",
      "./plugin.js",
      (Worker) => new Worker(new URL("./web-plugin.js", import.meta.url), { type: "module" }),
    ).href,
    strategies: [...factorStrategies, pairsStrategy],
  }));
}
