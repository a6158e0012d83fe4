import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import ts from "typescript";
import { afterAll, expect, test } from "vitest";
import { findImports } from "./find-imports.js";
import { fingerprintModule } from "./fingerprint.js";
import { jiti } from "./transpile.js";

const namesIn = (source) => findImports(source).map(({ name }) => name);

const IMPORTS = [
  'import a, { type b } from "./x";',
  "export * as all from './x';",
  'import /* "./no" */ // "./no"\n "./x";',
  'import type { T } from "./x";',
  'import old = require("./x");',
  "await import(`./x`);",
  'await import("./x", { with: { type: "json" } });',
  '`${`${require("./x")}`}`;',
  'a[0]! / 2 + require("./x") / 2;',
  'f(a)!++ / 2 + require("./x") / 2;',
  '/["`]/.test(a) && require("./x");',
  'if (a) !/["`]/.test(require("./x"));',
];
const DECOYS = [
  '// import "./no";',
  '/* export * from "./no"; */',
  "'import a from \"./no\"';",
  '"\\" require(\'./no\')";',
  '`import a from "./no"; ${a} require("./no")`;',
  "await import(`./no/${a}`);",
  '/import "no"/.test(a);',
  'Buffer.from("./no");',
  "a! / 2; // it's a / and a `",
  "const same = <T,>(a: Array<T>): T => a[0]!;",
];

test.each(IMPORTS)("finds the import in %s", (source) => {
  expect(findImports(source)).toEqual([{ name: "./x", start: source.indexOf("./x"), isUrl: false }]);
});

test.each(DECOYS)("finds none in %s", (source) => {
  expect(namesIn(source)).toEqual([]);
});

test("tells a URL from an import, and keeps a name's own marks", () => {
  expect(findImports('new URL("a.js", base); URL("b.js")')).toEqual([{ name: "a.js", start: 9, isUrl: true }]);
  expect(namesIn(`#!/bin/node\nimport "./it's!.js";`)).toEqual(["./it's!.js"]);
});

test("agrees with TypeScript's parser on any mixture", () => {
  function parsed(source) {
    const starts = [];
    const visit = (node) => {
      const isLoad = ts.isCallExpression(node) && ["import", "require"].includes(node.expression.getText());
      const name = isLoad
        ? node.arguments[0]
        : (node.moduleSpecifier ?? (ts.isExternalModuleReference(node) && node.expression));
      if (name && ts.isStringLiteralLike(name)) starts.push(name.getStart() + 1);
      ts.forEachChild(node, visit);
    };
    visit(ts.createSourceFile("a.ts", source, ts.ScriptTarget.Latest, true));
    return starts;
  }
  const line = fc.tuple(fc.constantFrom(...IMPORTS, ...DECOYS), fc.constantFrom(" ", "\n", "\r\n"));
  fc.assert(
    fc.property(fc.array(line), (lines) => {
      const source = lines.flat().join("");
      expect(findImports(source).map(({ start }) => start)).toEqual(parsed(source));
    }),
  );
});

const folder = mkdtempSync(join(tmpdir(), "quantvine-imports-"));
afterAll(() => rmSync(folder, { recursive: true }));
const write = (name, text) => (writeFileSync(join(folder, name), text), join(folder, name));

test("a fingerprint follows the imports that a file has now, and not one in a comment", async () => {
  const main = write("main.ts", '// import "./other.js";');
  write("other.js", "1");
  const first = await fingerprintModule(main);
  write("other.js", "2");
  expect(await fingerprintModule(main)).toBe(first);
  write("main.ts", 'import "./other.js";');
  const second = await fingerprintModule(main);
  write("other.js", "3");
  expect(await fingerprintModule(main)).not.toBe(second);
});

test("loading links the toolkit's imports, and leaves text that looks like one", async () => {
  const text = 'import { frame } from "@quantvine/core";';
  const source = `${text} import { use } from "@quantvine/registry";
    export const seen: string[] = [typeof frame, typeof use, '${text}', \`${text}\`];`;
  expect((await jiti().import(write("text.ts", source))).seen).toEqual(["function", "function", text, text]);
});
