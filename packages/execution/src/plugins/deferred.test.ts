// Workers run the built files, so these tests reach the package as users do.
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { execute } from "@quantvine/execution";
import { listPlugins, unuse, use } from "@quantvine/registry";
import { afterAll, afterEach, describe, expect, test } from "vitest";
import { greetings } from "../../test/tasks.js";

const folder = mkdtempSync(join(tmpdir(), "quantvine-"));
afterAll(() => rmSync(folder, { recursive: true }));
afterEach(() => listPlugins().forEach((plugin) => unuse(plugin)));

let files = 0;
const fresh = (extension) => join(folder, `${files++}.${extension}`);
function write(text, extension = "mjs") {
  const path = fresh(extension);
  writeFileSync(path, text);
  return pathToFileURL(path).href;
}

const tasks = new URL("../../test/tasks.js", import.meta.url);
const preamble = `import { appendFileSync } from "node:fs"; import { greetings } from "${tasks}";`;
const entry = (name) => ({ name, text: "from the caller" });
const mine = (module, name, more) => ({ name: "mine", apiVersion: 1, module, greetings: [entry(name)], ...more });
const body = (name, text = '"rebuilt"') =>
  `({ name: "mine", apiVersion: 1, greetings: [{ name: "${name}", text: ${text} }] })`;

const broken = {
  "is missing": [() => ({ module: pathToFileURL(fresh("mjs")).href }), /a file that exists/],
  "throws on import": [() => ({ module: write('throw new Error("no licence");') }), /no licence/],
  "lacks a package": [() => ({ module: write('import "no-such-package";') }), /no-such-package/],
  "exports nothing": [() => ({ module: write("export const other = 1;") }), /does not export it/],
  "has a factory that throws": [() => ({ module: write("export default () => null.key;") }), /reading 'key'/],
  "comes out without its entry": [() => ({ module: write(`export default ${body("else")};`) }), /without that entry/],
  "has options that cannot be sent": [
    () => ({
      module: write(""),
      options: {
        client: new (class Client {
          key = 1;
        })(),
      },
    }),
    /options\.client .*an instance of Client/,
  ],
  "names no module": [() => ({}), /names no module/],
};

describe.each(["threads", "processes"])("on %s", (engine) => {
  const run = (module, name, input, more) => execute({ module, name }, [input], { engine, workers: 1, ...more });
  const greet = (name, more) => run(tasks, "greet", name, more);

  test.each(Object.keys(broken))("a plugin that %s fails only the jobs that use it", async (fault) => {
    const [fields, cause] = broken[fault];
    const cache = fresh("cache");
    use(mine(undefined, "odd", fields()));
    expect([await greet("plain"), await greet("plain", { cache })]).toEqual([["hello"], ["hello"]]);
    const error = await greet("odd").catch((error) => error);
    expect(error.code).toBe("plugin-not-portable");
    expect(error.message).toMatch(/^"odd" comes from the plugin "mine"/);
    expect(error.message).toMatch(cause);

    use(mine(undefined, "plain", fields()), { replace: true });
    for (const more of [{}, { cache }, { shared: "plain" }])
      await expect(greet("plain", more)).rejects.toMatchObject({ code: "plugin-not-portable" });
    unuse("mine");
    expect(await greet("plain")).toEqual(["hello"]);
  });

  test("none of an unused plugin's code runs", async () => {
    const log = fresh("log");
    use(mine(write(`${preamble} appendFileSync(${JSON.stringify(log)}, "x"); process.exit(1);`), "odd"));
    expect([await greet("plain"), existsSync(log)]).toEqual([["hello"], false]);
  });

  test("a task that needs a JavaScript plugin runs once", async () => {
    const log = fresh("log");
    use(mine(write(`export default ${body("odd")};`), "odd"));
    const task = write(`${preamble} export default (log) => (appendFileSync(log, "x"), greetings.get("odd").text);`);
    expect([await run(task, "default", log), readFileSync(log, "utf8")]).toEqual([["rebuilt"], "x"]);
  });

  test.each([
    ["an await", `await 0; export default ${body("odd")};`],
    ["an async factory", `export default async () => ${body("odd")};`],
    ["types", `const plugin: object = ${body("odd")}; export default plugin;`, "ts"],
  ])("a plugin with %s reaches a module that asks as it loads, and hides the error", async (_, source, extension) => {
    use(mine(write(source, extension), "odd"));
    const task = write(`${preamble} let text = "fallback";
      try { text = greetings.get("odd").text; } catch {}
      export default (i) => text + i;`);
    const results = await execute({ module: task }, 5, { engine, workers: 2 });
    expect(results).toEqual([0, 1, 2, 3, 4].map((i) => `rebuilt${i}`));
  });
});

describe("a worker", () => {
  const options = { engine: "threads", workers: 1 };
  const greet = (name, more) => execute({ module: tasks, name: "greet" }, [name], { ...options, ...more });

  test.each([
    ["an object", `const a = ${body("odd")}; export { a };`, undefined],
    ["a factory", `export function helper() { process.exit(1); } export const b = () => ${body("odd")};`, undefined],
    ["a factory with options", `export const c = ({ text }) => ${body("odd", "text")};`, { text: "rebuilt" }],
    ["a bundler's default", `const make = () => ${body("odd")}; export const index_default = () => make();`, undefined],
  ])("finds %s that a chunk exports under another name", async (_, source, pluginOptions) => {
    use(mine(write(source), "odd", { options: pluginOptions }));
    expect(await greet("odd")).toEqual(["rebuilt"]);
  });

  test("does not guess the arguments of such a factory", async () => {
    use(mine(write(`export const make = (text = "guessed") => ${body("odd", "text")};`), "odd"));
    await expect(greet("odd")).rejects.toThrow(/does not export it/);
  });

  test("takes a CommonJS plugin", async () => {
    use(mine(write(`module.exports = ${body("odd")};`, "cjs"), "odd"));
    expect(await greet("odd")).toEqual(["rebuilt"]);
  });

  test.each([{}, { shared: "plain" }])("lets a factory wrap the entry that it replaces (%o)", async (more) => {
    const wrapping = body("plain", 'greetings.get("plain").text + "!"');
    use(mine(write(`${preamble} export default () => ${wrapping};`), "plain"), { replace: true });
    expect(await greet("plain", more)).toEqual(["hello!"]);
  });

  test("keeps the caller's order, whichever plugin loads first", async () => {
    const both = '[{ name: "odd", text: "first" }, { name: "even", text: "first" }]';
    const module = write(`export default { name: "first", apiVersion: 1, greetings: ${both} };`);
    use({ name: "first", apiVersion: 1, module, greetings: [entry("odd"), entry("even")] });
    use(mine(write(`export default ${body("odd")};`), "odd"), { replace: true });
    const texts = await execute({ module: tasks, name: "greet" }, ["odd", "even", "odd"], options);
    expect(texts).toEqual(["rebuilt", "first", "rebuilt"]);
  });

  test("lists all entries of a kind, or fails", async () => {
    const module = write(`${preamble} export default () => greetings.list().map(({ text }) => text);`);
    use(mine(write(`export default ${body("odd")};`), "odd"));
    expect(await execute({ module }, 1, options)).toEqual([["hello", "rebuilt"]]);
    use(mine(undefined, "odd"), { replace: true });
    await expect(execute({ module }, 1, options)).rejects.toThrow(/plugin "mine"/);
  });

  test("passes on plugins that it has not loaded to workers of its own", async () => {
    const execution = new URL("../../dist/index.js", import.meta.url);
    const module = write(`import { execute } from "${execution}";
      export default (name) => execute({ module: "${tasks}", name: "greet" }, [name], { engine: "threads", workers: 1 });`);
    use(mine(write(`export default ${body("odd")};`), "odd"));
    expect(await execute({ module }, ["odd"], options)).toEqual([["rebuilt"]]);
    use(mine(undefined, "plain"), { replace: true });
    await expect(execute({ module }, ["plain"], options)).rejects.toThrow(/plugin "mine"/);
  });

  test("tries a failed plugin again in the next run", async () => {
    const path = fresh("mjs");
    use(mine(pathToFileURL(path).href, "odd"));
    await expect(greet("odd")).rejects.toThrow(/a file that exists/);
    writeFileSync(path, `export default ${body("odd")};`);
    expect(await greet("odd")).toEqual(["rebuilt"]);
  });
});

test.each(["is missing", "has options that cannot be sent", "names no module"])(
  "a cached serial run needs a key for a plugin that %s only if it uses it",
  async (fault) => {
    const greet = (name, cache) => execute({ module: tasks, name: "greet" }, [name], { cache });
    const directory = fresh("cache");
    use(mine(undefined, "odd", broken[fault][0]()));
    expect(await greet("plain", directory)).toEqual(["hello"]);
    await expect(greet("odd", directory)).rejects.toThrow(/cache.key must be given, since the plugin "mine"/);
    expect(await greet("odd", { directory, key: 1 })).toEqual([greetings.get("odd").text]);
  },
);
