// Workers run the built files, so these tests reach the package as users do.
import { execFile } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { frame, isFrame, isQuantvineError, markLookAhead, withSettings } from "@quantvine/core";
import { execute, importModule } from "@quantvine/execution";
import { engineConformance } from "@quantvine/execution/conformance";
import { unuse, use } from "@quantvine/registry";
import { afterAll, describe, expect, test } from "vitest";
import plugin from "../test/plugin.js";

const module = new URL("../test/tasks.js", import.meta.url);
const task = (name) => ({ module, name });
const folder = mkdtempSync(join(tmpdir(), "quantvine-"));
const write = (name, text) => (writeFileSync(join(folder, name), text), join(folder, name));
const node = (...args) => promisify(execFile)(process.execPath, args, { cwd: new URL("..", import.meta.url) });
afterAll(() => rmSync(folder, { recursive: true }));

describe.each(["serial", "threads", "processes"])("%s conforms", (engine) => {
  for (const { name, run } of engineConformance(engine)) test(name, run);
});

describe.each(["threads", "processes"])("%s", (engine) => {
  const options = { engine, workers: 1 };

  test("frames and marks arrive, large arrays shared on threads alone", async () => {
    const shared = { close: frame({ A: [1, NaN] }), label: markLookAhead(new Float64Array(1000)) };
    const [result] = await execute(task("echo"), [1], { ...options, shared });
    expect(isFrame(result.shared.close) && result.ahead).toBe(true);
    expect(await execute(task("bufferKind"), 1, { ...options, shared: { values: shared.label } })).toEqual([
      engine === "threads" ? "SharedArrayBuffer" : "ArrayBuffer",
    ]);
    expect(result.shared.label.buffer).toBeInstanceOf(ArrayBuffer);
  });

  test("workers are reused, after a task's error too, and see scoped settings", async () => {
    const before = await execute(task("whereAmI"), 1, options);
    const error = await execute(task("refuse"), [7], options).catch((error) => error);
    expect(isQuantvineError(error)).toBe(true);
    expect(error).toMatchObject({ name: "InputError", code: "out-of-range", argument: "x", value: 7 });
    expect(await execute(task("whereAmI"), 1, options)).toEqual(before);
    const read = () => execute(task("setting"), ["broker.fees"], options);
    expect(await withSettings({ broker: { fees: 2 } }, read)).toEqual([2]);
    expect(await withSettings({ broker: { fees: 3 } }, read)).toEqual([3]);
  });

  test("a worker that exits or crashes fails the run with the cause", async () => {
    await expect(execute(task("exit"), 1, options)).rejects.toThrow(/exited with code 3 while it had inputs\[0\]/);
    await expect(execute(task("crashLater"), 1, options)).rejects.toMatchObject({
      code: "worker-crashed",
      cause: { name: "TypeError" },
    });
    expect(await execute({ module }, [1, 2], { ...options, shared: { factor: 3 } })).toEqual([3, 6]);
  });

  test("a script given with -e ends by itself", async () => {
    const script = `import { execute } from "@quantvine/execution";
      console.log(await execute({ module: "test/tasks.js" }, [4, 5], { engine: "${engine}", workers: 1 }));`;
    expect((await node("--input-type=module", "-e", script)).stdout).toBe("[ 4, 5 ]\n");
  });
});

describe("on a worker", () => {
  const options = { engine: "threads", workers: 1 };
  const greet = (name) => execute(task("greet"), [name], options);

  test("what cannot be sent is named by its path", async () => {
    await expect(execute((x) => x, [1], options)).rejects.toThrow(/Export it from a file.*engine: "serial"/);
    await expect(execute({ module }, [1], { ...options, shared: { a: [{ f() {} }] } })).rejects.toThrow(
      /shared\.a\[0\]\.f must be data that can be sent.*got a function/,
    );
    await expect(
      execute(
        { module },
        [
          1,
          {
            x: new (class Model {
              size = 1;
            })(),
          },
        ],
        options,
      ),
    ).rejects.toThrow(/inputs\[1\]\.x .* an instance of Model/);
    await expect(execute(task("ecko"), 1, options)).rejects.toThrow(/Did you mean "echo"/);
  });

  test("plugins follow the caller's, even if a module registers one again", async () => {
    use(plugin({ text: "good day" }));
    expect(await greet("polite")).toEqual(["good day"]);
    await execute(task("viaImport"), [new URL("self-registering.js", module)], options);
    expect(await greet("polite")).toEqual(["good day"]);
    use(plugin({ text: "good night" }), { replace: true });
    expect(await greet("polite")).toEqual(["good night"]);
    unuse("polite");
    await expect(greet("polite")).rejects.toThrow(/Unknown greeting/);
  });

  test("a plugin without a module is reported, and what it replaced is not used instead", async () => {
    use({ name: "inline", apiVersion: 1, greetings: [{ name: "curt", text: "yo" }] });
    expect(await greet("plain")).toEqual(["hello"]);
    await expect(greet("curt")).rejects.toThrow(/plugin "inline", which names no module/);
    use({ name: "inline", apiVersion: 1, greetings: [{ name: "plain", text: "yo" }] }, { replace: true });
    await expect(greet("plain")).rejects.toMatchObject({ code: "plugin-not-portable" });
    unuse("inline");
    expect(await greet("plain")).toEqual(["hello"]);
  });

  test("runs at the same time keep their own shared values", async () => {
    const runs = [2, 3, 4].map((factor) => execute({ module }, [1, 2, 3], { engine: "threads", shared: { factor } }));
    expect((await Promise.all(runs)).map(String)).toEqual(["2,4,6", "3,6,9", "4,8,12"]);
  });
});

describe("importModule", () => {
  test("loads TypeScript and JavaScript outside any project, with the program's own toolkit", async () => {
    write("helper.ts", "export enum Scale { Ten = 10 }");
    write("helper.mjs", 'export { frame } from "@quantvine/core";');
    const typed = write(
      "typed.ts",
      `import { frame, type Frame } from "@quantvine/core"; import { Scale } from "./helper.js";
       export const made: Frame = frame([1]); export const url = import.meta.url;
       export default (x: number): number => x * Scale.Ten;`,
    );
    const plain = write("plain.js", 'import { frame } from "./helper.mjs"; export const made = frame([1]);');
    const exports = await importModule(typed);
    expect(exports.made.constructor).toBe(frame([1]).constructor);
    expect(exports.url).toMatch(/^file:.*typed\.ts$/);
    expect((await importModule(plain)).made.constructor).toBe(frame([1]).constructor);
    expect(await execute({ module: typed }, [2], { engine: "threads" })).toEqual([20]);
  });

  test("loads an ES module from a CommonJS project", async () => {
    mkdirSync(join(folder, "old"));
    write("old/package.json", '{ "type": "commonjs" }');
    expect((await importModule(write("old/new.js", "export default 7;"))).default).toBe(7);
  });

  test("takes the folder of a package", async () => {
    const made = (name, manifest) => {
      mkdirSync(join(folder, name, "dist"), { recursive: true });
      write(`${name}/package.json`, JSON.stringify(manifest));
      write(`${name}/dist/main.mjs`, `export default "${name}";`);
      return importModule(join(folder, name)).then((exports) => exports.default);
    };
    const main = "./dist/main.mjs";
    expect(await made("a", { exports: main })).toBe("a");
    expect(await made("b", { exports: { "./x": "./x.js", ".": { types: "./x.d.ts", import: main } } })).toBe("b");
    expect(await made("c", { main })).toBe("c");
    await expect(made("d", { exports: "./dist/index.js" })).rejects.toThrow(/index\.js, does not exist. Build/);
    await expect(importModule(join(folder, "a/dist"))).rejects.toThrow(/a folder without a valid package.json/);
  });

  test("says what is wrong with a file, and where", async () => {
    const failure = (name, text) => importModule(write(name, text)).catch((error) => error);
    await expect(importModule(join(folder, "none.ts"))).rejects.toThrow(/must be a file that exists, got ".*none.ts"/);
    for (const name of ["bad.ts", "bad.mjs"]) {
      const error = await failure(name, "export const a = 1;\nexport const b = ;");
      expect(error.code).toBe("syntax-error");
      expect(error.message).toContain(`${name}:2:18: Unexpected token.`);
    }
    expect((await failure("lacks.mjs", 'import "no-such-package";')).message).toMatch(/no-such-package.*install/);
    await failure("once.mjs", 'globalThis.loads = (globalThis.loads ?? 0) + 1; JSON.parse("{");');
    expect(globalThis.loads).toBe(1);
    expect(await failure("throws.mjs", 'throw new RangeError("mine");')).toEqual(new RangeError("mine"));
  });
});
