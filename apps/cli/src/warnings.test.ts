import { syntheticPrices } from "@quantvine/data";
import { judgeSweep, sweep } from "@quantvine/research";
import { expect, test } from "vitest";
import { workspace } from "../test/command.js";
import { addedWarnings } from "./sweep-table.js";

const { file, page, quantvine } = workspace();
const { index, close } = syntheticPrices({ seed: 4, rows: 400, drift: 1, volatility: 0.1 });
const withFall = (name, left, symbol = "A") =>
  file(
    name,
    [
      "date,symbol,close",
      ...Array.from(
        close.column(0),
        (price, row) => `${index.format(row)},${symbol},${row < 300 ? price : left * price}`,
      ),
    ].join("\n"),
  );
const [sound, crash, jump] = [withFall("sound.csv", 1), withFall("crash.csv", 0.7), withFall("jump.csv", 0.25, "<i>A")];
file(
  "often.mjs",
  `export default { name: "often", params: { every: 40 }, signals: ({ close }, { every }) =>
    ({ entries: close.map((_, row) => +(row % every === 0)), exits: close.map((_, row) => +(row % every === every - 1)) }) };`,
);
const often = "-s ./often.mjs -p every=40";
const COMMANDS = [
  `sweep FILE ${often},45 --verdict`,
  `walk-forward FILE ${often},45 --train 100 --test 100`,
  `stress FILE ${often} --generator bootstrap --trials 10`,
  `check FILE ${often} --cuts 3`,
  "risk FILE --generator bootstrap --trials 500",
  "inspect FILE",
];
const warningsIn = (text) => text.match(/^Warning: .*/gm) ?? [];

test.concurrent.each(COMMANDS)("%s warns of a jump once, in its text, its JSON and its report", async (line) => {
  const report = `${line.split(" ")[0]}.html`;
  const [text, json] = await Promise.all(
    [`--report ${report}`, "--json"].map((flag) => quantvine(`${line.replace("FILE", jump)} ${flag}`)),
  );
  const found = JSON.parse(json.stdout).warnings.filter(({ code }) => code === "price-jump");
  expect(found).toEqual([{ code: "price-jump", message: expect.stringContaining(index.format(300)) }]);
  expect(warningsIn(text.stdout).filter((said) => said.includes("jumps"))).toEqual([`Warning: ${found[0].message}`]);
  expect(page(report)).toMatch(/<main>\s*<section>\s*<h2>Verdict<\/h2>\s*<ul class="warnings">[^]*&#60;i&#62;A jumps/);
  expect(page(report)).not.toContain("<i>");
});

test.concurrent.each(COMMANDS)("%s has no warning on sound prices", async (line) => {
  const report = `sound-${line.split(" ")[0]}.html`;
  const { stdout, stderr } = await quantvine(`${line.replace("FILE", sound)} --report ${report}`);
  expect(stdout + stderr + page(report)).not.toMatch(/warning/i);
});

test.concurrent.each(COMMANDS.slice(0, 3))("%s tells of a ruin once, and on what terms it traded", async (line) => {
  const { stdout } = await quantvine(`${line.replace("FILE", crash)} --leverage 5 --direction both --tp-stop 9`);
  // A stress test tells of the real history and of the generated markets.
  expect(warningsIn(stdout).filter((said) => said.includes("lost everything"))).toHaveLength(
    line.startsWith("stress") ? 2 : 1,
  );
  expect(stdout).toContain("Direction long and short; leverage 5; stops: take profit 900%; prices as given");
});

test("the orders that a ruin rejected are counted", async () => {
  const { stdout } = await quantvine(`sweep ${crash} ${often} --leverage 5`);
  // The fall is at row 300, and the entries of rows 320 and 360 follow it.
  expect(stdout).toContain("and 2 later orders were rejected");
});

test("rejected orders come with the flags that help, and only for the rows on show", async () => {
  const line = `sweep ${sound} -s ./often.mjs -p every=4,200 --fixed-fees 5 --sort totalReturn`;
  const [all, best] = await Promise.all([quantvine(line), quantvine(`${line} --top 1`)]);
  expect(warningsIn(all.stdout)).toContainEqual(expect.stringMatching(/rejected.*\(Here: .*--init-cash/));
  expect(warningsIn(best.stdout)).toEqual([]);
});

test("a verdict on a row that is not on show tells of that row's mishaps", async () => {
  const results = await sweep({
    strategy: "sma-cross",
    data: { close },
    params: { fast: [1, 20], slow: [3, 40] },
    portfolio: { fixedFees: 5 },
  });
  const busiest = results.filter(({ fast, slow }) => fast === 1 && slow === 3);
  const verdict = await judgeSweep(busiest, { resamples: 50 });
  expect(addedWarnings(verdict, busiest)).toEqual([]);
  expect(
    addedWarnings(
      verdict,
      results.filter(({ fast }) => fast === 20),
    ),
  ).toContainEqual({
    code: "orders-rejected",
    message: expect.stringMatching(/^In the judged backtest: \d+ orders were rejected/),
  });
});

const daily = (name, symbol, keep) =>
  file(
    name,
    [
      "date,symbol,close",
      ...Array.from(
        close.column(0),
        (price, row) => `${index.format(row)},${symbol},${price + ((name.length * row) % 3)}`,
      ).filter(keep),
    ].join("\n"),
  );

test.concurrent("risk tells of a stock beside a coin once, with a flag for a remedy", async () => {
  const files = [daily("stock.csv", "S", (_, row) => row % 7 < 5), daily("coins1.csv", "C", () => true)];
  const { stdout } = await quantvine(`risk ${files.join(" ")} --trials 500 --test-rows 20`);
  expect(warningsIn(stdout).filter((said) => /calendars|share|dropNaN/.test(said))).toEqual([
    expect.stringMatching(/different calendars.*all share\. \(Here: --missing drop/),
  ]);
});

test.concurrent.each(COMMANDS.slice(0, 5))("the JSON of %s names the flag that adjusts", async (line) => {
  const rows = Array.from(
    close.column(0),
    (price, row) => `${index.format(row)},${row < 300 ? 1.02 * price : price},${price}`,
  );
  const raw = file(`raw-${line.split(" ")[0]}.csv`, ["date,close,adj close", ...rows].join("\n"));
  const { stdout } = await quantvine(`${line.replace("FILE", raw)} --no-adjust --json`);
  expect(stdout).toContain("Leave out --no-adjust");
  expect(stdout).not.toContain("data.adjust()");
});

test.concurrent("a sweep's report counts the rows that were ruined", async () => {
  await quantvine(`sweep ${crash} ${often},45 --leverage 25 --report ruin.html`);
  expect(page("ruin.html")).toMatch(/The account lost everything[^]*2 of 2 backtests lost everything/);
});

test.concurrent("a symbol without a window has no figure in a walk forward's JSON", async () => {
  const brief = daily("brief.csv", "B", (_, row) => row < 20);
  const { stdout } = await quantvine(`walk-forward ${sound} ${brief} ${often} --train 100 --test 100 --json`);
  const { outOfSample, holding } = JSON.parse(stdout);
  for (const [, idle] of [outOfSample, holding])
    expect(Object.values(idle).filter((value) => value !== null)).toEqual(["B"]);
});
