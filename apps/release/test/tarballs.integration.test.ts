import { readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { checkPackage, createPackageFromTarballData } from "@arethetypeswrong/core";
import { build } from "esbuild";
import { publint } from "publint";
import ts from "typescript";
import { afterAll, beforeAll, expect, test } from "vitest";
import { useToolkit } from "./consumer.js";
import { officialPlugins, usePlugins } from "./official-plugins.js";
import { emptyProject, install, packAll, run, scratch, tarballsFor, writeFiles } from "./outside.js";
import { writePlugins } from "./plugin-author.js";
import { sweepYahoo } from "./yahoo-sweep.js";

const folder = scratch();
let packed;
beforeAll(async () => void (packed = await packAll(folder)));
afterAll(() => rmSync(folder, { recursive: true }));

test("every package passes publint, and attw as an ES module", async () => {
  for (const { name, bytes, entries } of packed) {
    const tarball = new Uint8Array(bytes());
    expect((await publint({ pack: { tarball: tarball.buffer }, level: "warning" })).messages, name).toEqual([]);
    if (entries.length === 0) continue;
    const { types, problems } = await checkPackage(createPackageFromTarballData(tarball));
    const forRequire = ({ resolutionKind }) => ["node10", "node16-cjs"].includes(resolutionKind);
    expect(types, name).toBeTruthy();
    expect(
      problems.filter((problem) => !forRequire(problem)),
      name,
    ).toEqual([]);
  }
});

test("every package declares all that its code and types import", () => {
  for (const { name, path, manifest } of packed) {
    const declared = [name, ...Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies })];
    const files = readdirSync(join(path, "dist"), { recursive: true })
      .filter((file) => /\.(js|d\.ts)$/.test(file))
      .map((file) => readFileSync(join(path, "dist", file), "utf8"));
    const code = files.join("\n").replace(/^\s*(\/?\*|\/\/).*/gm, "");
    const specifiers = files.flatMap((text) => ts.preProcessFile(text).importedFiles.map(({ fileName }) => fileName));
    const imported = new Set(specifiers.flatMap((name) => /^(?:@[\w.-]+\/)?\w[\w.-]*(?=\/|$)/.exec(name) ?? []));
    expect(
      [...imported].filter((other) => !declared.includes(other)),
      name,
    ).toEqual([]);
    expect(
      declared.filter((other) => other !== name && !code.includes(`"${other}`)),
      `unused by ${name}`,
    ).toEqual([]);
  }
});

test("the simulator installs alone, and bundles for a browser without Arrow, Plotly, ccxt or copulas", async () => {
  const project = emptyProject(join(folder, "alone"));
  await install(project, ...tarballsFor(packed, "@quantvine/portfolio", "@quantvine/indicators"));
  expect(readdirSync(join(project, "node_modules")).filter((name) => name[0] !== ".")).toEqual([
    "@quantvine",
    "jiti",
    "js-tokens",
  ]);
  writeFiles(project, {
    "main.js": `
      import { crossedAbove, crossedBelow } from "@quantvine/core";
      import { sma } from "@quantvine/indicators";
      import { fromSignals } from "@quantvine/portfolio";
      const close = [3, 2, 1, 2, 4, 8, 6, 5], average = sma(close, { window: 2 });
      const pf = fromSignals({ close, entries: crossedAbove(close, average), exits: crossedBelow(close, average) });
      console.log(pf.metric("totalReturn")[0]);`,
  });
  const { metafile } = await build({
    absWorkingDir: project,
    entryPoints: ["main.js"],
    outfile: "bundle.js",
    bundle: true,
    minify: true,
    format: "esm",
    platform: "browser",
    metafile: true,
  });
  expect(Object.keys(metafile.inputs).filter((path) => /arrow|plotly|ccxt|copula|jiti|js-tokens/.test(path))).toEqual(
    [],
  );
  // It buys at 4, on the bar after the crossing, and likewise sells at 5.
  expect(await run(project, "node", "bundle.js")).toBe("0.25\n");
  const bundle = readFileSync(join(project, "bundle.js"));
  console.log(`A backtest bundles to ${bundle.length} bytes, or ${gzipSync(bundle).length} with gzip.`);
});

test("the tarballs install together, with the command, workers and types", async () => {
  const project = emptyProject(join(folder, "together"));
  await install(project, ...packed.filter(({ name }) => !name.includes("plugin-")).map(({ tarball }) => tarball));
  await useToolkit(project, "@quantvine");
});

test("a new plugin of each kind passes its tests, installs, and works inside workers", async () => {
  await writePlugins(join(folder, "together"));
});

test("every official plugin, as installed, works on threads and processes", async () => {
  const project = join(folder, "together");
  await install(project, ...packed.map(({ tarball }) => tarball));
  await usePlugins(project, officialPlugins);
});

test("the command sweeps prices from Yahoo on threads, with dividends", () => sweepYahoo(join(folder, "together")));
