import { readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { membersIn, ROOT } from "../src/workspace.js";
import { findCodes, literalsOf } from "./find-codes.js";

const CODES = join(ROOT, "packages/core/src/codes.ts");
const parse = (path, text = readFileSync(path, "utf8")) =>
  ts.createSourceFile(
    relative(ROOT, path),
    text,
    { languageVersion: ts.ScriptTarget.Latest, jsDocParsingMode: ts.JSDocParsingMode.ParseNone },
    true,
  );

const [error, warning] = parse(CODES).statements.map(({ type }) => literalsOf(type));
const listed = { error, warning };
const folders = [...membersIn("packages"), ...membersIn("plugins"), { path: join(ROOT, "apps/cli") }];
const paths = folders.flatMap(({ path }) =>
  readdirSync(join(path, "src"), { recursive: true })
    .filter((file) => /(?<!\.test)\.ts$/.test(file))
    .map((file) => join(path, "src", file)),
);
const found = findCodes(paths.filter((path) => path !== CODES).map((path) => parse(path)));

test("codes are found however they are passed", () => {
  const text = `
    function refuse(argument, code) { throw new InputError({ code, argument, expected }); }
    class OwnError { constructor(code) {} }
    refuse("x", "a"); other("y"); new OwnError("b");
    const problem = { code: big ? "c" : "d", expected }, note = { code: "e", message };`;
  const codes = findCodes([parse("sample.ts", text)]).map(({ code, kind }) => `${code} ${kind}`);
  expect(codes).toEqual(["a undefined", "b error", "c error", "d error", "e warning"]);
});

test("every code in the source is in ErrorCode or WarningCode; if not, reuse one, or add it to core's codes.ts", () => {
  expect(found.filter(({ code, kind }) => !(listed[kind] ?? [...error, ...warning]).includes(code))).toEqual([]);
});

test.each(["error", "warning"])("every %s code is listed once, and used", (kind) => {
  const used = new Set(found.filter((one) => (one.kind ?? kind) === kind).map(({ code }) => code));
  expect(listed[kind].filter((code, i) => !used.has(code) || listed[kind].indexOf(code) < i)).toEqual([]);
});
