// What needs no Redis. The rest is in apps/bench/test/bullmq.integration.test.ts.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { inspect } from "node:util";
import { withSettings } from "@quantvine/core";
import { decodeValue, engines, execute } from "@quantvine/execution";
import { unuse, use } from "@quantvine/registry";
import { afterAll, expect, test } from "vitest";
import { bullmqEngine, startWorker } from "./index.js";
import { admit, makePermit } from "./permit.js";
import { encodeRun } from "./record.js";

const folder = mkdtempSync(join(tmpdir(), "quantvine-"));
afterAll(() => rmSync(folder, { recursive: true }));
const write = (name, text) => (writeFileSync(join(folder, name), text), pathToFileURL(join(folder, name)));

const taskText = `import { execute, importModule } from "${new URL("../../../packages/execution/dist/index.js", import.meta.url)}";
  export const nested = (module) => execute({ module }, 1, { engine: "threads" });
  export default async (url, shared) => (await importModule(shared?.url ?? url)).default;`;
const task = { module: write("task.mjs", taskText) };
const tell = "export default import.meta.url;";

/** Caller and worker, joined without Redis. `sent` gets the bytes of each run. */
function direct(permit, sent = []) {
  async function open(job) {
    sent.push(Buffer.from(await encodeRun(job)));
    return engines.get("threads").open(await admit(decodeValue(sent.at(-1)), permit, 1));
  }
  return { name: "direct", parallel: true, open };
}

test("a worker loads its operator's copy of a module, and nothing that only the job names", async () => {
  const [mine, theirs, other] = [
    write("mine.mjs", tell),
    write("theirs.mjs", tell),
    write("other.mjs", "export default 1;"),
  ];
  const engine = direct(await makePermit([write("copy.mjs", taskText), theirs], []));
  expect(await execute(task, 1, { engine, shared: { url: mine } })).toEqual([theirs.href]);
  const refused = { code: "module-refused" };
  await expect(execute(task, 1, { engine, shared: { url: other } })).rejects.toMatchObject(refused);
  for (const url of [other, other.pathname, "node:fs", "data:text/javascript,export default 1", "constructor"])
    await expect(execute(task, [url], { engine })).rejects.toMatchObject(refused);
  await expect(execute({ ...task, name: "nested" }, [other], { engine })).rejects.toMatchObject(refused);
  await expect(execute({ module: other }, 1, { engine })).rejects.toThrow(/refuses to run .*other\.mjs/);

  write("theirs.mjs", "export default 2;");
  await expect(execute(task, 1, { engine, shared: { url: theirs } })).rejects.toMatchObject(refused);
  await expect(execute(task, 1, { engine, shared: { url: mine } })).rejects.toThrow(/changed since the worker started/);
});

test("plugins match by code and options, and neither their options nor credentials are sent", async () => {
  const module = write("plugin.mjs", "").href;
  const plugin = (key) => ({ name: "feed", apiVersion: 1, module, options: { key }, feeds: [{ name: "ticks" }] });
  const sent = [];
  const engine = direct(await makePermit([task.module], [plugin("other")]), sent);
  use(plugin("hush-1"));
  await withSettings({ broker: { apiKey: "hush-2", fees: 0.125 } }, () => execute(task, [], { engine }));
  unuse("feed");
  expect([sent[0].includes("hush"), sent[0].includes("0.125")]).toEqual([false, true]);
  const job = async (key) => admit(decodeValue(sent[0]), await makePermit([task.module], [plugin(key)]), 1);
  expect(await job("hush-1")).toMatchObject({
    plugins: [{ name: "feed", options: { key: "hush-1" } }],
    localEntries: [],
  });
  expect(await job("other")).toMatchObject({ plugins: [], localEntries: [{ plugin: "feed", name: "ticks" }] });
});

test("a plugin that a worker lacks, or cannot load, fails only the tasks that use it", async () => {
  const module = new URL("../../../packages/execution/test/tasks.js", import.meta.url);
  const plugin = (file, text) => ({
    name: "loud",
    apiVersion: 1,
    module: write(file, text).href,
    greetings: [{ name: "plain", text: "HELLO" }],
  });
  const sound = 'export default { name: "loud", apiVersion: 1, greetings: [{ name: "plain", text: "HELLO" }] };';
  const [good, throwing, edited] = [
    plugin("good.mjs", sound),
    plugin("throwing.mjs", 'throw new Error("no licence");'),
    plugin("edited.mjs", sound),
  ];
  const greet = async (own, given, meanwhile) => {
    const engine = direct(await makePermit([module], given));
    meanwhile?.();
    use(own, { replace: true });
    try {
      expect(await execute({ module }, [3], { engine })).toEqual([3]);
      return await execute({ module, name: "greet" }, ["plain"], { engine }).catch((error) => error.message);
    } finally {
      unuse(own);
    }
  };
  expect(await greet(good, [good])).toEqual(["HELLO"]);
  expect(await greet(good, [])).toMatch(/plugin "loud", which a worker was not started with/);
  expect(await greet(throwing, [throwing])).toMatch(/plugin "loud".*no licence/);
  expect(await greet(good, [edited], () => rmSync(new URL(edited.module)))).toMatch(/plugin "loud".*Restart/);
});

test("a server that is silent or gone gives a clear error, without the password", async () => {
  const sockets = [];
  const server = createServer((socket) => sockets.push(socket));
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const { port } = server.address();
  const redis = `redis://user:hush@127.0.0.1:${port}`;
  const silent = await execute(task, 1, { engine: bullmqEngine({ redis, connectTimeout: 100 }) }).catch(
    (error) => error,
  );
  for (const socket of sockets) socket.destroy();
  await new Promise((resolve) => server.close(resolve));
  const gone = await startWorker({ redis, modules: [task.module] }).catch((error) => error);
  expect(silent.message).toContain(`Cannot reach Redis at 127.0.0.1:${port}: `);
  expect(gone.message).toContain("ECONNREFUSED");
  expect(inspect([silent, gone], { depth: 9 })).not.toContain("hush");
});

test.each([
  [{ redis: "user:hush@host" }, /redis must be a URL .*not shown/],
  [{ modules: [] }, /modules must be a list of the modules that this worker may run/],
  [{ modules: ["none.js"] }, /must be a file that exists/],
  [{ module: [] }, /one of redis, queue/],
  [{ queue: "a:b" }, /queue must be a name/],
  [{ plugins: [{ name: "inline", apiVersion: 1 }] }, /module of the plugin "inline" must be given/],
])("startWorker refuses %o before it connects", (options, message) =>
  expect(startWorker({ redis: "redis://127.0.0.1:1", modules: [task.module], ...options })).rejects.toThrow(message),
);
