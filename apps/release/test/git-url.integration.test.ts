import { cpSync, readdirSync, rmSync } from "node:fs";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, expect, test } from "vitest";
import { ROOT } from "../src/workspace.js";
import { useToolkit } from "./consumer.js";
import { officialPlugins, usePlugins } from "./official-plugins.js";
import { emptyProject, install, run, scratch } from "./outside.js";

const folder = scratch();
afterAll(() => rmSync(folder, { recursive: true }));

const BUILT = /^(node_modules|dist|site|out|(machine|crossings)\.js|\.(git|venv|turbo|\w+_cache))$/;

test("the git URL installs as one package, with its command, workers and types", async () => {
  const repository = join(folder, "repository");
  cpSync(ROOT, repository, { recursive: true, filter: (path) => path === ROOT || !BUILT.test(basename(path)) });
  const git = (...args) => run(repository, "git", "-c", "user.name=test", "-c", "user.email=test@localhost", ...args);
  await git("init");
  await git("add", "--all");
  await git("commit", "--message", "The working tree");

  const project = emptyProject(join(folder, "project"));
  await install(project, `git+${pathToFileURL(repository)}`);
  expect(readdirSync(join(project, "node_modules"))).not.toContain("@quantvine");
  await useToolkit(project, "quantvine");
  const bundled = officialPlugins.filter(({ manifest }) => !manifest.name.includes("plugin-"));
  await usePlugins(project, bundled, (specifier) => specifier.slice(1));
}, 600_000);
