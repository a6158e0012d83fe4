import { rmSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, expect, test } from "vitest";
import { membersIn } from "../src/workspace.js";
import { officialPlugins, usePlugins } from "./official-plugins.js";
import { scratch } from "./outside.js";

const folder = scratch();
afterAll(() => rmSync(folder, { recursive: true }));

const built = new Map(
  membersIn("plugins", "packages").flatMap(({ path, entries }) =>
    entries.map(({ specifier, file }) => [specifier, pathToFileURL(join(path, "dist", `${file}.js`)).href]),
  ),
);

test("every official plugin, as built, works on threads and processes", async () => {
  expect(officialPlugins).toEqual(expect.arrayContaining(membersIn("plugins")));
  await usePlugins(folder, officialPlugins, (specifier) => built.get(specifier));
});
