import { workerModule } from "@quantvine/execution/internal";
import { definePlugin, type Plugin } from "@quantvine/registry";
import { namedStrategy } from "./named-strategy.js";

let plugin: Plugin | undefined;

/**
 * The plugin that holds the strategy `"meta-model"`, for `use(metaModelPlugin())`;
 * `import "@quantvine/meta-model/register"` does that too. It is always the same object, so using it twice is harmless.
 */
export default function metaModelPlugin(): Plugin {
  return (plugin ??= definePlugin({
    name: "meta-model",
    apiVersion: 1,
    description: "The strategy that chooses among others.",
    module: workerModule(
      "meta-model",
      "./plugin.js",
      (Worker) => new Worker(new URL("./web-plugin.js", import.meta.url), { type: "module" }),
    ).href,
    strategies: [namedStrategy],
  }));
}
