import { defineExtensionPoint, definePlugin, unuse, use } from "@quantvine/registry";
import { expect, test } from "vitest";
import { engines } from "./engines.js";
import { checkPortable, findUnregistered, holdsFunction, openOnce, portableName } from "./jobs.js";

const plain = { name: "plain" };
const tools = defineExtensionPoint({ kind: "jobTools", noun: "tool", builtIns: [plain] });

test("a job is opened once, and an equal one on its own", () => {
  let calls = 0;
  const open = openOnce(() => ({ call: ++calls }));
  const [one, other] = [{}, {}];
  expect([one, other, one, other].map((job) => open(job).call)).toEqual([1, 2, 1, 2]);
});

test("a job that failed to open is tried again", () => {
  let calls = 0;
  const open = openOnce(() => {
    if (++calls === 1) throw new Error("not yet");
    return { calls };
  });
  const job = {};
  expect(() => open(job)).toThrow("not yet");
  expect(open(job)).toEqual({ calls: 2 });
});

test("an entry travels only if its name leads to that very entry", () => {
  expect(portableName(tools, plain)).toBe("plain");
  expect(findUnregistered(tools, [plain], "tools")).toBeUndefined();
  for (const local of [{ ...plain }, { name: "unknown" }]) {
    expect(portableName(tools, local)).toBeUndefined();
    expect(findUnregistered(tools, [plain, local], "tools")).toMatchObject({ argument: "tools", value: local.name });
  }
});

test.each([
  [import.meta.url, "added"],
  [undefined, undefined],
])("an entry of a plugin whose module is %s has the portable name %s", (module, name) => {
  const added = { name: "added" };
  use(definePlugin({ name: "adds", apiVersion: 1, module, jobTools: [added] }));
  try {
    expect(portableName(tools, added)).toBe(name);
    expect(findUnregistered(tools, [added], "tools")).toBeUndefined();
  } finally {
    unuse("adds");
  }
});

test("an obstacle stops a parallel engine alone", () => {
  const obstacle = findUnregistered(tools, [{ name: "mine" }], "tools");
  expect(() => checkPortable(engines.get("serial"), obstacle, "build")).not.toThrow();
  expect(() => checkPortable(engines.get("threads"), undefined, "build")).not.toThrow();
  expect(() => checkPortable(engines.get("threads"), obstacle, "build")).toThrow(
    'build: tools must be something that a worker of the engine "threads" can load, got "mine", which exists only here. ' +
      'List it under jobTools in a plugin that names its module. Or use engine: "serial".',
  );
});

test("functions are found at any depth", () => {
  expect(holdsFunction({ a: [1, { b: () => 1 }] })).toBe(true);
  expect(holdsFunction({ a: [1, { b: new Float64Array(2) }], c: null })).toBe(false);
});
