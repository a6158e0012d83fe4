import { syntheticPrices } from "@quantvine/data";
import fc from "fast-check";
import { expect, test } from "vitest";
import { workspace } from "../test/command.js";

const { file, page, quantvine } = workspace();
const ROWS = 420;
const { index, close } = syntheticPrices({ seed: 2, rows: ROWS, symbols: 2, correlation: 0.5 });
const csv = (header, lineAt) =>
  [header, ...Array.from({ length: ROWS }, (_, row) => lineAt(row) ?? [])].flat().join("\n");

// The first and the last row are holidays too.
const holidays = new Set([0, ROWS - 1, ...fc.sample(fc.nat(ROWS - 1), { seed: 1, numRuns: 40 })]);
const priced = (row) => `${index.format(row)},${close.column(0)[row]},${close.column(1)[row]}`;
file(
  "clean.csv",
  csv("date,A,B", (row) => (holidays.has(row) ? undefined : priced(row))),
);
file(
  "blank.csv",
  csv("date,A,B", (row) => (holidays.has(row) ? `${index.format(row)},,` : priced(row))),
);

// A split in two at row 200, and a dividend of 2% at row 300.
const factorAt = (row) => (row < 200 ? 2 : 1) / (row < 300 ? 0.98 : 1);
const whole = close.column(0);
const raw = whole.map((price, row) => price * factorAt(row));
file(
  "raw.csv",
  csv("date,symbol,close,adj close", (row) => `${index.format(row)},A,${raw[row]},${whole[row]}`),
);
file(
  "whole.csv",
  csv("date,symbol,close,adj close", (row) => `${index.format(row)},A,${whole[row]},${whole[row]}`),
);
file(
  "other.csv",
  csv("date,symbol,close", (row) => `${index.format(row)},B,${close.column(1)[row]}`),
);

const cross = "-s sma-cross -p fast=3 -p slow=12";
const COMMANDS = [
  `sweep FILE -s breakout -p entryWindow=5,10 -p exitWindow=4 --verdict`,
  `walk-forward FILE ${cross},20 --train 100 --test 60`,
  `check FILE ${cross} --cuts 3`,
  `stress FILE ${cross} --generator bootstrap --trials 8`,
  "risk FILE --dist normal --copula gaussian --trials 200 --test-rows 30",
];
const untimed = (text) => text.replace(/in [\d.]+ s/, "").replaceAll(/\b(?:clean|blank)\./g, "");

test.concurrent.each(COMMANDS)("blank rows change nothing that %s prints or reports", async (line) => {
  const report = (name) => `${line.split(" ")[0]}-${name}.html`;
  const [clean, blank] = await Promise.all(
    ["clean", "blank"].map(async (name) => {
      const own = line.replace("FILE", `${name}.csv`);
      const [text, json] = [await quantvine(`${own} --report ${report(name)}`), await quantvine(`${own} --json`)];
      expect([text.code, text.stderr]).toEqual([0, ""]);
      return { text: untimed(text.stdout), json: JSON.parse(json.stdout), page: untimed(page(report(name))) };
    }),
  );
  expect(blank).toEqual(clean);
  expect(blank.json.warnings).toBeInstanceOf(Array);
});

test("inspect and pull keep the blank rows, and pull the raw prices", async () => {
  const [inspected, blank, pulled] = await Promise.all(
    ["inspect blank.csv --json", "pull blank.csv", "pull raw.csv"].map((line) => quantvine(line)),
  );
  expect(JSON.parse(inspected.stdout)).toMatchObject({ rows: ROWS, warnings: [] });
  expect(blank.stdout).toContain(index.format(ROWS - 1));
  expect([pulled.stdout.split("\n")[1], pulled.stderr]).toEqual([expect.stringContaining(`,${raw[0]},`), ""]);
});

test.concurrent.each(COMMANDS)("%s adjusts and says so, and with --no-adjust warns", async (line) => {
  const [adjusted, already, kept] = await Promise.all(
    ["raw.csv", "whole.csv", "raw.csv --no-adjust"].map((source) =>
      quantvine(`${line.replace("FILE", source)} --json`),
    ),
  );
  expect(JSON.parse(adjusted.stdout)).toEqual(JSON.parse(already.stdout));
  expect(adjusted.stderr).toMatch(/^note: The prices of A are adjusted .* --no-adjust keeps them raw\.\n$/);
  expect([already.stderr, kept.stderr]).toEqual(["", ""]);
  expect(JSON.parse(kept.stdout).warnings.filter(({ code }) => code === "unadjusted")).toEqual([
    { code: "unadjusted", message: expect.stringContaining("1 split and 1 dividend") },
  ]);
});

test("holding earns what the adjusted closes give, beside a symbol that has none", async () => {
  const [adjusted, kept] = await Promise.all(
    ["--report mixed.html", "--no-adjust"].map((flag) => quantvine(`sweep raw.csv other.csv ${cross} ${flag}`)),
  );
  const holding = (symbol, prices) =>
    new RegExp(`${symbol}, buy and hold +${(100 * (prices.at(-1) / prices[0] - 1)).toFixed(2)}%`);
  expect(adjusted.stdout).toMatch(holding("A", whole));
  expect(adjusted.stdout).toMatch(holding("B", close.column(1)));
  expect(kept.stdout).toMatch(holding("A", raw));
  expect(adjusted.stdout).toMatch(/^A: Fills .* prices adjusted for splits and dividends\.$/m);
  expect(adjusted.stdout).toMatch(/^B: Fills .* adjustment unknown\.$/m);
  expect(adjusted.stdout).not.toContain("Warning");
  expect(page("mixed.html")).toContain("The prices of A are adjusted");
  expect(kept.stdout).toMatch(/^Warning: The prices of A are not adjusted .* Leave out --no-adjust\.$/m);
});

test("a split is still known once blank rows are left out", async () => {
  const lineAt = (row) =>
    `${index.format(row)},${holidays.has(row) || row === 200 ? "," : `${raw[row]},${whole[row]}`}`;
  const { stdout } = await quantvine(
    `sweep ${file("gaps.csv", csv("date,close,adj close", lineAt))} ${cross} --no-adjust --json`,
  );
  expect(JSON.parse(stdout).warnings.map(({ code }) => code)).toEqual(["unadjusted"]);
});

test("each symbol's bars, span and windows are its own", async () => {
  const late = file(
    "late.csv",
    csv("date,symbol,close", (row) => (row < 120 ? undefined : `${index.format(row)},L,${whole[row]}`)),
  );
  const brief = file(
    "brief.csv",
    csv("date,symbol,close", (row) => (row < 400 ? undefined : `${index.format(row)},S,${whole[row]}`)),
  );
  const walk = (files, more) => quantvine(`walk-forward ${files} ${cross},20 --train 100 --test 80 ${more}`);
  const [swept, all, alone] = await Promise.all([
    quantvine(`sweep other.csv ${late} ${cross}`),
    walk(`${brief} other.csv ${late}`, "--json --report own.html"),
    walk(late, "--json"),
  ]);
  expect(swept.stdout).toContain(`\nL: 300 bars, ${index.format(120)} to ${index.format(ROWS - 1)}.\n`);
  const of = ({ stdout }) => {
    const { windows, outOfSample, holding } = JSON.parse(stdout);
    const own = (rows) => rows.filter(({ symbol }) => symbol === "L");
    return [own(windows).map(({ testStart, testReturn }) => [testStart, testReturn]), own(outOfSample), own(holding)];
  };
  expect(of(all)).toEqual(of(alone));
  expect(page("own.html")).toContain("2 combinations in each of 4 windows for B; 3 windows for L");
  expect(page("own.html")).toContain(`200 bars from ${index.format(220)} to ${index.format(ROWS - 1)} (UTC) for L`);
});

test("an adjusted close that repeats the close is not passed off as an adjustment", async () => {
  const { stdout, stderr } = await quantvine(`sweep whole.csv ${cross} --report whole.html`);
  expect(stdout).toContain("prices as given");
  expect(stdout + stderr + page("whole.html")).not.toContain("adjusted");
});
