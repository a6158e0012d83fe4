import { mkdirSync, mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, test } from "vitest";
import { importsUnder, tanglesOf } from "./circles.js";

const ring = (...files) => files.map((file, i) => [file, [files[(i + 1) % files.length]]]);

test("a circle may hold four files of one folder, and no more", () => {
  expect(tanglesOf(new Map(ring("x/a", "x/b", "x/c", "x/d")))).toEqual([]);
  expect(tanglesOf(new Map(ring("x/a", "x/b", "x/c", "x/d", "x/e")))).toHaveLength(1);
  expect(tanglesOf(new Map([...ring("x/a", "y/b"), ["x/c", ["x/a"]]]))).toEqual([["x/a", "y/b"]]);
});

test("type imports, re-exports and dynamic imports all count", () => {
  const root = mkdtempSync(join(tmpdir(), "circles-"));
  mkdirSync(join(root, "x"));
  writeFileSync(join(root, "a.ts"), 'import type { B } from "./x/b.js";');
  writeFileSync(join(root, "x/b.ts"), 'export * from "./c.js";');
  writeFileSync(join(root, "x/c.ts"), 'export const load = () => import("../a.js");');
  expect(tanglesOf(importsUnder(root, root))).toEqual([["a.ts", "x/b.ts", "x/c.ts"]]);
});
