import { expect, test } from "vitest";
import { HOLIDAYS, SPLIT } from "../../test/files.js";
import { attempt, compute, factsOf, upload } from "../../test/node.js";

const BACKTESTS = ["sweep", "walk-forward", "verdict", "stress", "factors", "meta-model"];
const small = {
  "grid.sma-cross.fast": "3, 6",
  "grid.sma-cross.slow": "15, 30",
  "verdict.resamples": "99",
  "stress.generator": "bootstrap",
  "stress.trials": "20",
  "factors.window": "40",
};
const sources = Object.fromEntries(
  Object.entries({ ...HOLIDAYS, ...SPLIT }).map(([name, text]) => [name, upload(text, "p.csv")]),
);
const run = (page, name, values) => compute(page, { source: sources[name], values: { ...small, ...values } });
const linesOf = ({ blocks }) => blocks.flatMap(({ lines = [] }) => lines);
const warningsOf = (view) => linesOf(view).filter((line) => line.startsWith("Warning: "));

test.each([...BACKTESTS, "labels", "patterns", "garch"])("blank rows change no figure of the page %s", async (page) => {
  const shown = (view) => [factsOf(view), view.market.detail, linesOf(view)];
  const clean = shown(await run(page, "clean"));
  expect(shown(await run(page, "blank"))).toEqual(clean);
  // That page takes all of a file's symbols.
  if (page !== "meta-model") expect(shown(await run(page, "beside"))).toEqual(clean);
});

test.each(BACKTESTS)("the page %s adjusts and says so, and warns at its top when told not to", async (page) => {
  const [whole, adjusted] = [await run(page, "whole"), await run(page, "raw")];
  const kept = await run(page, "raw", { adjust: "off" });
  expect(factsOf(adjusted)).toEqual(factsOf(whole));
  expect(factsOf(kept)).not.toEqual(factsOf(whole));
  expect([whole, adjusted, kept].map(({ market }) => market.detail.includes("Adjusted"))).toEqual([false, true, false]);
  expect(linesOf(adjusted)).toContainEqual(expect.stringMatching(/Direction .*leverage .*stops.*prices adjusted for/));
  expect(warningsOf(adjusted)).toEqual([]);
  const unadjusted = expect.stringMatching(/not adjusted for 1 split.*"Adjust prices"/);
  expect(kept.blocks[0]).toMatchObject({ warning: true, lines: expect.arrayContaining([unadjusted]) });
});

test("the checkbox is there only if it would change a price, and the page of prices shows the file as it is", async () => {
  const hasCheckbox = async (page, name) => {
    const updates = [];
    await attempt(page, { source: sources[name], values: small }, (update) => updates.push(update));
    return updates.some(({ fields = [] }) => fields.some((field) => field.name === "adjust"));
  };
  const found = [
    await hasCheckbox("sweep", "raw"),
    await hasCheckbox("sweep", "whole"),
    await hasCheckbox("prices", "raw"),
  ];
  expect(found).toEqual([true, false, false]);
  expect(factsOf(await run("prices", "raw"))["Jumps, as at a split"]).toBe("1");
  expect(Number(factsOf(await run("prices", "blank"))["Missing closes"])).toBeGreaterThan(50);
});

test("the bundled index, whose adjusted close repeats its close, is not said to count dividends", async () => {
  expect(linesOf(await compute("sweep", { values: small })).at(-1)).toContain("prices as given");
});
