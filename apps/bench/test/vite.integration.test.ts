// A user's page with no configuration for Vite: its work on Web Workers must give the serial engine's figures.
import { mkdirSync, mkdtempSync, readdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build, createServer, preview } from "vite";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { launchChromium } from "./chromium.js";
import { JOBS, PAGE, PLAIN_PAGE } from "./vite-page.js";

const out = fileURLToPath(new URL("../../../out", import.meta.url));
mkdirSync(out, { recursive: true });
const folder = mkdtempSync(join(out, "vite-"));
symlinkSync(fileURLToPath(new URL("../node_modules", import.meta.url)), join(folder, "node_modules"));

function project(name, files) {
  const root = join(folder, name);
  mkdirSync(join(root, "public"), { recursive: true });
  writeFileSync(join(root, "package.json"), '{ "type": "module" }');
  for (const [file, text] of Object.entries(files)) writeFileSync(join(root, file), text);
  const address = { host: "127.0.0.1", port: 0 };
  return {
    root,
    configFile: false,
    logLevel: "error",
    cacheDir: join(root, ".vite"),
    server: address,
    preview: address,
  };
}

let browser;
beforeAll(async () => void (browser = await launchChromium()));
afterAll(async () => {
  await browser?.close();
  rmSync(folder, { recursive: true });
});

const serve = {
  build: async (config) => (await build(config), preview(config)),
  dev: async (config) => (await createServer(config)).listen(),
};

describe.each(Object.keys(serve))("vite %s", (mode) => {
  let server, page;
  beforeAll(async () => {
    server = await serve[mode](project(mode, PAGE));
    page = await browser.newPage();
    const crashed = new Promise((_, reject) => page.once("pageerror", reject));
    await Promise.race([
      crashed,
      page.goto(server.resolvedUrls.local[0]).then(() => page.waitForFunction("globalThis.jobs")),
    ]);
  });
  afterAll(async () => {
    await page?.close();
    await server?.close();
  });
  const run = (job, engine) => page.evaluate(`jobs["${job}"](${engine}).then(JSON.stringify)`);
  const failure = (job) => page.evaluate(`jobs["${job}"]("webWorkers").then(() => "", (error) => error.message)`);

  test.each(Object.keys(JOBS))("%s", async (job) => {
    const serial = await run(job, '"serial"');
    expect(serial).toMatch(/\d\.\d{6}/);
    expect(await run(job, '"webWorkers"')).toBe(serial);
  });

  test("the user's own strategy runs on the user's own worker, beside the toolkit's plugins", async () => {
    for (const job of ["own strategy", "factors"]) expect(await run(job, "own")).toBe(await run(job, '"serial"'));
  });

  if (mode === "build")
    test("what the bundler defeats is explained", async () => {
      expect(await failure("own strategy")).toMatch(
        /plugin "mine".*page's own script.*Vite.*webWorkers\(\{ create \}\)/,
      );
      const message = await failure("strategy by URL");
      expect(message).toMatch(/^Cannot load .*Vite.*webWorkers\(\{ create \}\)/);
      expect(message).not.toMatch(/base64|[\w+/]{60}/);
    });

  if (mode === "dev")
    test("a strategy's file needs no worker script", async () => {
      expect(await run("strategy by URL", '"webWorkers"')).toBe(await run("own strategy", '"serial"'));
    });

  test("a path is fetched from the page's address", async () => {
    for (const path of ["/prices.csv", "prices.csv", "./prices.csv?v=2"])
      expect(await page.evaluate((path) => globalThis.closesOf(path), path)).toEqual(["prices", 10, 11.5]);
  });
});

test("a plain backtest's build holds no worker", async () => {
  const config = project("plain", PLAIN_PAGE);
  await build(config);
  expect(readdirSync(join(config.root, "dist/assets")).filter((file) => /task|plugin/.test(file))).toEqual([]);
});
