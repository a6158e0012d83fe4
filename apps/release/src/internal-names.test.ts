import { expect, test } from "vitest";
import { exportedNames, importedNames, unusedInternals } from "./internal-names.js";

test("an internal entry point exports only what another package or an app imports", () => {
  const unused = unusedInternals();
  expect([...unused.keys()]).toEqual(expect.arrayContaining(["@quantvine/core/internal", "@quantvine/math/simd"]));
  expect([...unused].flatMap(([specifier, names]) => [...names].map((name) => `${specifier}: ${name}`))).toEqual([]);
});

test("exports are read by name, and a star is refused", () => {
  expect(exportedNames("f.ts", 'export { a, b as c, type D } from "./x.js";')).toEqual(["a", "c", "D"]);
  expect(() => exportedNames("f.ts", 'export * from "./x.js";')).toThrow(/f\.ts may hold only.*export \* from/);
});

const namesIn = (text) => importedNames("f.ts", text, ["m"]).map(([, name]) => name);

test.each([
  ['import { a, b as x, type C } from "m"; import { d } from "other";', ["a", "b", "C"]],
  ['export { a as x } from "m";', ["a"]],
  ['const { a, b: x } = await import("m");', ["a", "b"]],
  ['const [{ x }, { a }] = await Promise.all([import("other"), import("m")]);', ["a"]],
  ['(await import("m")).a();', ["a"]],
  ['let x: import("m").A;', ["A"]],
  ['// import { a } from "m";\nlog("m");', []],
])("%s takes %j", (text, names) => expect(namesIn(text)).toEqual(names));

test.each(['import * as all from "m";', 'export * from "m";', 'const all = await import("m");'])(
  "%s is refused, as it hides what is used",
  (text) => expect(() => namesIn(text)).toThrow("f.ts takes all of m"),
);
