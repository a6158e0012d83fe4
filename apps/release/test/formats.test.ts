import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { membersIn, ROOT } from "../src/workspace.js";
import { FORMATS, plain } from "./formats.js";

const folder = join(ROOT, "apps/release/fixtures");

/** A later release may compute the same figure another way, or add a field. */
function near(figure) {
  if (typeof figure === "number")
    return expect.toSatisfy((x) => Math.abs(x - figure) <= 1e-9 * Math.abs(figure) || x === figure, figure);
  if (Array.isArray(figure)) return figure.map(near);
  if (typeof figure !== "object" || figure === null) return figure;
  return expect.objectContaining(Object.fromEntries(Object.entries(figure).map(([key, x]) => [key, near(x)])));
}

test.each(readdirSync(folder).filter((name) => name !== "figures"))("%s opens as it was saved", async (name) => {
  const { load, figures } = FORMATS[name];
  const saved = JSON.parse(readFileSync(join(folder, "figures", `${name}.json`), "utf8"));
  expect(plain(await figures(await load(join(folder, name))))).toEqual(near(saved));
});

test("every format that the source names has a fixture; if not, add it to formats.ts and run pnpm fixtures", () => {
  const source = membersIn("packages").flatMap(({ path }) =>
    readdirSync(join(path, "src"), { recursive: true })
      .filter((file) => /(?<!\.test)\.ts$/.test(file))
      .map((file) => readFileSync(join(path, "src", file), "utf8")),
  );
  const named = new Set(source.join("").match(/(?<=(?:name:|SAVED_KEY =) "quantvine\.)[a-z-]+/g));
  named.delete("run"); // Those lie inside "runs".
  named.delete("cache"); // One that does not open is fetched again.
  const kept = readdirSync(folder).map((name) => name.split(".")[0]);
  expect(named.size).toBeGreaterThan(12);
  expect([...named].filter((format) => !kept.includes(format))).toEqual([]);
});
