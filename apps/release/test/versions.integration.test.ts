// Releases a copy of the workspace with the real tools, and reads the manifests that would be published.
import { appendFileSync, cpSync, mkdirSync, readdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { membersIn, readManifest, ROOT } from "../src/workspace.js";
import { pnpm, run, scratch, writeFiles } from "./outside.js";

const folder = scratch();
const copy = join(folder, "workspace");
const members = membersIn("packages", "plugins", "apps");
const pathOf = (name) =>
  join(copy, relative(ROOT, members.find(({ manifest }) => manifest.name === `@quantvine/${name}`).path));
const versions = () =>
  Object.fromEntries(
    members
      .map(({ path }) => readManifest(join(copy, relative(ROOT, path))))
      .map(({ name, version }) => [name.split("/")[1], version]),
  );
afterAll(() => rmSync(folder, { recursive: true }));

/** Runs the steps of `release:version` that need no registry, and gives the versions that moved. */
async function release(changeset) {
  const before = versions();
  if (changeset) writeFiles(copy, { ".changeset/change.md": `---\n${changeset}\n---\n\nA change.\n` });
  await run(copy, join(ROOT, "node_modules/.bin/jiti"), "apps/release/src/before-version.ts");
  await run(copy, join(ROOT, "node_modules/.bin/changeset"), "version");
  return Object.fromEntries(Object.entries(versions()).filter(([name, version]) => version !== before[name]));
}

async function packedDependencies(name) {
  const out = join(folder, name);
  await pnpm("--dir", pathOf(name), "pack", "--pack-destination", out);
  return JSON.parse(await run(out, "tar", "-xOf", readdirSync(out)[0], "package/package.json")).dependencies;
}

beforeAll(async () => {
  for (const file of ["pnpm-workspace.yaml", ".changeset/config.json", "apps/release/src"])
    cpSync(join(ROOT, file), join(copy, file), { recursive: true });
  writeFiles(copy, { "package.json": '{ "private": true, "type": "module" }' });
  for (const { path, manifest } of members) {
    const target = join(copy, relative(ROOT, path));
    writeFiles(target, { "package.json": JSON.stringify({ ...manifest, version: "1.0.0" }), "src/index.ts": "" });
    mkdirSync(join(target, "node_modules/@quantvine"), { recursive: true });
    for (const other of Object.keys(manifest.dependencies ?? {}).filter((name) => name.startsWith("@quantvine/")))
      symlinkSync(pathOf(other.split("/")[1]), join(target, "node_modules", other));
  }
  await release();
});

test("a change that no sibling depends on releases that package alone, whatever happened to another's tests", async () => {
  writeFileSync(join(pathOf("core"), "src/index.test.ts"), "// A new test.");
  expect(await release('"@quantvine/plugin-source-hdf": minor')).toEqual({ "plugin-source-hdf": "1.1.0" });
});

test("a release of a package releases those that pin it, and no plugin", async () => {
  const moved = await release('"@quantvine/data": minor');
  expect(moved.data).toBe("1.1.0");
  expect(Object.keys(moved)).toContain("cli");
  expect(Object.keys(moved).filter((name) => name === "core" || name.startsWith("plugin-"))).toEqual([]);
  expect(await packedDependencies("cli")).toMatchObject({ "@quantvine/data": "1.1.0", "@quantvine/core": "1.0.1" });
  expect(await packedDependencies("plugin-source-hdf")).toMatchObject({ "@quantvine/data": "^1.1.0" });
});

test("code that changed without a changeset is released with the sibling that needs it", async () => {
  appendFileSync(join(pathOf("core"), "src/internal.ts"), 'export { helper } from "./helper.js";\n');
  const moved = await release('"@quantvine/research": minor');
  const unmoved = membersIn("packages")
    .map(({ folder }) => folder)
    .filter((name) => !(name in moved));
  expect(unmoved).toEqual(["registry"]);
  expect(moved.core).toBe("1.0.2");
  expect(await packedDependencies("research")).toMatchObject({
    "@quantvine/core": "1.0.2",
    "@quantvine/portfolio": moved.portfolio,
  });
});

test("siblings that were pinned to two copies of the packages below them work together", async () => {
  const project = join(folder, "two-copies");
  const below = ["registry", "core", "math", "execution", "signals"];
  const place = (parent, names) => {
    for (const name of names) {
      for (const file of ["package.json", "dist"])
        cpSync(join(ROOT, "packages", name, file), join(parent, "node_modules/@quantvine", name, file), {
          recursive: true,
        });
    }
  };
  place(project, [...below, "portfolio"]);
  place(join(project, "node_modules/@quantvine/portfolio"), below);
  writeFiles(project, {
    "main.mjs": `
      import { frame, isFrame, isQuantvineError } from "@quantvine/core";
      import { fromHolding, inParallel, metrics } from "@quantvine/portfolio";
      import { definePlugin, use } from "@quantvine/registry";
      import * as other from "./node_modules/@quantvine/portfolio/node_modules/@quantvine/core/dist/index.js";

      use(definePlugin({ name: "mine", apiVersion: 1, metrics: [{ name: "mine", better: "higher", compute: () => 7 }] }));
      const close = frame({ A: [10, 15, 20], B: [10, 8, 5] });
      const held = await inParallel(fromHolding, { close, initCash: 100 }, { workers: 2 });
      const error = await inParallel(fromHolding, { close, fees: "none" }).catch((error) => error);
      console.log(JSON.stringify({
        copies: new Set([frame, other.frame]).size,
        last: held.value().columns.map((values) => values.at(-1)),
        known: [isFrame(held.value()), isQuantvineError(error), metrics.has("mine")],
      }));`,
  });
  expect(JSON.parse(await run(project, "node", "main.mjs"))).toEqual({
    copies: 2,
    last: [200, 50],
    known: [true, true, true],
  });
});
