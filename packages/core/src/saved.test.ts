import { expect, test } from "vitest";
import { defineFormat, migrate, openSaved, stampOf } from "./saved.js";

const notes = defineFormat({
  name: "test.notes",
  version: 3,
  migrations: {
    1: ({ n, ...rest }) => ({ ...rest, count: n }),
    2: ({ count, ...rest }, place) => ({ ...rest, counts: [count], seen: [rest.version, place] }),
  },
});
const other = defineFormat({ name: "test.other", version: 1 });

test("each older version passes through every later migration, in order, and is not changed", () => {
  const current = { format: "test.notes", version: 3, counts: [7], seen: [2, "load"] };
  const first = Object.freeze({ format: "test.notes", version: 1, n: 7 });
  expect(openSaved(first, notes, "load")).toEqual(current);
  expect(openSaved(JSON.stringify(first), notes, "load")).toEqual(current);
  expect(openSaved({ format: "test.notes", version: 2, count: 7 }, notes, "load")).toEqual(current);
  expect(openSaved(current, notes, "load")).toBe(current);
  expect(stampOf(notes)).toEqual({ format: "test.notes", version: 3 });
});

test("a version belongs to its own format", () => {
  expect(openSaved({ format: "test.notes", version: 2, count: 1 }, [other, notes], "load").version).toBe(3);
  expect(() => openSaved({ format: "test.other", version: 2 }, [other, notes], "load")).toThrow(
    "load: json.version must be 1, got 2. A later release saved it: upgrade quantvine.",
  );
});

test.each([4, 0, 1.5, "1", null, undefined])("the version %s is refused", (version) => {
  expect(migrate({ version }, notes, "load")).toBeUndefined();
  expect(() => openSaved({ format: "test.notes", version }, notes, "load")).toThrow("must be from 1 to 3, got");
});

test("other formats and broken text are refused", () => {
  for (const json of [null, "3", [], { format: "test.third", version: 1 }])
    expect(() => openSaved(json, [notes, other], "load")).toThrow('of the format "test.notes" or "test.other"');
  expect(() => openSaved('{"format":', notes, "load")).toThrow("valid JSON, not cut short");
});

test("a format cannot get a new version without a way from each old one", () => {
  expect(() => defineFormat({ name: "x", version: 3, migrations: { 2: (saved) => saved } })).toThrow("from version 1");
});
