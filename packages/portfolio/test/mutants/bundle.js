// Bundles the simulator's source, with Stryker's mutants behind switches, and the tests that are to kill them.
import { mkdirSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { build } from "esbuild";

const inPackage = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

const MUTATED = ["sizing", "buying-power", "execute", "costs", "sequence", "batch", "exits"];
const TESTS = [
  "engine/sizing",
  "engine/execute",
  "engine/sequence",
  "engine/margin",
  "engine/skipping",
  "simulator",
  "vectorbt",
];

/** Of exits.ts, only the code that deals with margin is mutated. */
function rangesOf(name, content) {
  if (!name.endsWith("exits.ts")) return true;
  const at = (text) => ({ line: content.split("\n").findIndex((line) => line.includes(text)), column: 0 });
  return [{ start: at("function isAtRisk"), end: at("function checkStops") }];
}

async function instrument(strykerFolder, sources) {
  const path = resolve(strykerFolder, "node_modules/@stryker-mutator/instrumenter/dist/src/index.js");
  const { Instrumenter } = await import(pathToFileURL(path));
  const quiet = { debug() {}, info() {}, warn: console.warn, isDebugEnabled: () => false };
  const files = [...sources].map(([name, content]) => ({ name, content, mutate: rangesOf(name, content) }));
  return new Instrumenter(quiet).instrument(files, { plugins: null, excludedMutations: [], ignorers: [] });
}

/** Stryker's own switches count every pass, which would take most of the time. These read the global `mutation`. */
const withQuickSwitches = (code) =>
  code
    .replaceAll(/stryMutAct_\w+\("(\d+)"\)/g, "(mutation.active === $1 && mutation.hit())")
    .replaceAll(/stryCov_\w+\("/g, 'mutation.cover?.("');

/** Returns the mutants, their files' text, and the address of a module that exports the checks and the means to make reference runs. */
export async function bundle(strykerFolder) {
  const paths = MUTATED.map((name) => inPackage(`src/engine/${name}.ts`));
  const sources = new Map(paths.map((path) => [path, readFileSync(path, "utf8")]));
  const { files, mutants } = await instrument(strykerFolder, sources);
  const suite = inPackage("test/mutants/suite.js");
  const plugin = {
    name: "mutants",
    setup({ onLoad, onResolve }) {
      // The tests' helpers import the package by name, which would be dist/ and hold no mutants.
      onResolve({ filter: /^@quantvine\/portfolio$/ }, () => ({ path: inPackage("src/index.ts") }));
      onResolve({ filter: /^vitest$/ }, ({ importer }) => (importer === suite ? undefined : { path: suite }));
      onLoad({ filter: /\.ts$/ }, ({ path }) => {
        const code = files.find(({ name }) => name === path)?.content ?? readFileSync(path, "utf8");
        const url = JSON.stringify(pathToFileURL(path));
        return { contents: withQuickSwitches(code).replaceAll("import.meta.url", url), loader: "ts" };
      });
    },
  };
  const contents = [
    ...TESTS.map((name) => `import "./src/${name}.test.ts";`),
    ...["mutants/suite.js", "full-run.ts", "against-reference.ts"].map((name) => `export * from "./test/${name}";`),
  ].join("\n");
  const outfile = inPackage("node_modules/.cache/mutants.mjs");
  mkdirSync(inPackage("node_modules/.cache"), { recursive: true });
  await build({
    stdin: { contents, resolveDir: inPackage("") },
    outfile,
    bundle: true,
    format: "esm",
    platform: "node",
    packages: "external",
    external: ["#*"],
    ignoreAnnotations: true,
    plugins: [plugin],
  });
  return { mutants, sources, url: pathToFileURL(outfile).href };
}
