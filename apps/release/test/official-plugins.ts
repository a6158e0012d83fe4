// Every plugin that quantvine ships, used on workers by a program of its own.
import { expect } from "vitest";
import { membersIn } from "../src/workspace.js";
import { run, writeFiles } from "./outside.js";

export const officialPlugins = membersIn("plugins", "packages").filter(({ entries }) =>
  entries.some(({ file }) => file === "register"),
);

/** These hold credentials or connections, and so stay with the caller. */
const WITHOUT_MODULE = ["engine-bullmq", "tracker-mlflow"];

/**
 * Registers plugins, sweeps on threads and processes, and has a worker of each rebuild them.
 * @param locate Gives what the program imports for a specifier such as `@quantvine/data`.
 */
export async function usePlugins(folder, members, locate = (specifier) => specifier) {
  const from = (name) => JSON.stringify(locate(`@quantvine/${name}`));
  writeFiles(folder, {
    "describe.mjs": `
      import { listPlugins } from ${from("registry")};
      const shown = (_, value) => (typeof value === "function" ? String(value) : value);
      export default () => listPlugins().filter(({ module }) => module).map((plugin) => JSON.stringify(plugin, shown));`,
    "plugins.mjs": `
      ${members.map(({ manifest }) => `import ${JSON.stringify(locate(`${manifest.name}/register`))};`).join("\n")}
      import { syntheticPrices } from ${from("data")};
      import { execute } from ${from("execution")};
      import { listPlugins } from ${from("registry")};
      import { sweep } from ${from("research")};
      const grid = { strategy: "sma-cross", data: syntheticPrices({ seed: 1, rows: 200 }), params: { fast: [5, 10], slow: [30] } };
      const seen = { modules: {} };
      for (const engine of ["serial", "threads", "processes"]) {
        const [plugins] = await execute({ module: "describe.mjs" }, 1, { engine, workers: 1 });
        seen[engine] = { plugins, rows: (await sweep({ ...grid, engine, workers: 1 })).toArray() };
      }
      for (const { name, module } of listPlugins()) seen.modules[name] = module ? typeof (await import(module)).default : "none";
      console.log(JSON.stringify(seen));`,
  });
  const { serial, threads, processes, modules } = JSON.parse(await run(folder, process.execPath, "plugins.mjs"));
  const exported = ({ folder }) => [folder, WITHOUT_MODULE.includes(folder) ? "none" : "function"];
  expect(modules).toEqual(Object.fromEntries(members.map(exported)));
  expect(serial.rows[0].tradeCount).toBeGreaterThan(0);
  expect(threads).toEqual(serial);
  expect(processes).toEqual(serial);
}
