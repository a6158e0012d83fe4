// Seeded random runs against the simulator in test/reference, which follows the manual. RUNS=n makes more.
import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { expectedOf, findDifference } from "../test/against-reference.js";
import { fullRun } from "../test/full-run.js";
import { rulesSeen } from "../test/reference/rules-seen.js";
import { FLOW_KINDS, ORDER_TYPES, STOP_TYPES } from "./book/ledger.js";
import { OUTCOMES } from "./book/outcomes.js";
import { OPTIONS } from "./options/table.js";

const RUNS = Number(process.env.RUNS ?? 1000);
const folder = new URL("../test/reference/", import.meta.url);
const sources = readdirSync(folder).map((name) => readFileSync(new URL(name, folder), "utf8"));
const matches = (pattern) => sources.flatMap((source) => [...source.matchAll(pattern)].map((match) => match[1]));

/** The options that move neither an order nor cash, or that have their own tests. */
const LEFT_OUT = [
  "data",
  "index",
  "yearLength",
  "riskFreeRate",
  "benchmark",
  "conventions",
  "allowLookAhead",
  "continueFrom",
  "tradeFrom",
  "weights",
];

test("the reference imports nothing but its own files", () => {
  expect(matches(/ from "(.*)";/g).filter((path) => !path.startsWith("./"))).toEqual([]);
});

test(
  "orders, cash flows, counts, values, trades and what callbacks see are the reference's, and every rule is reached",
  () => {
    const met = new Set();
    for (let seed = 0; seed < RUNS; seed++) {
      const run = fullRun(seed);
      const expected = expectedOf(run);
      expect(findDifference(run, expected), `seed ${seed}`).toBeUndefined();

      for (const [name, value] of Object.entries(run.optionsFor([]))) {
        met.add(name);
        if (typeof value !== "object" && typeof value !== "function") met.add(`${name}: ${value}`);
      }
      for (const { type, stopType } of expected.orders) met.add(type).add(stopType);
      for (const { kind } of expected.cashFlows) met.add(kind);
      for (const { reason } of expected.unfilled) met.add(reason);
    }

    const options = Object.entries(OPTIONS).filter(([name]) => !LEFT_OUT.includes(name));
    const choices = options.flatMap(([name, { choices = [], ...option }]) =>
      choices.filter((choice) => choice !== option.default).map((choice) => `${name}: ${choice}`),
    );
    const wanted = [
      ...options.map(([name]) => name),
      ...choices,
      ...ORDER_TYPES,
      ...STOP_TYPES,
      ...FLOW_KINDS,
      ...Object.keys(OUTCOMES),
    ];
    expect(wanted.filter((name) => !met.has(name))).toEqual([]);

    const rules = matches(/\bsaw\(\s*"([^"]+)"/g);
    expect(rules).toEqual(expect.arrayContaining([...rulesSeen.keys()]));
    expect(rules.filter((rule) => !(rulesSeen.get(rule) >= 3))).toEqual([]);
  },
  60_000 + 100 * RUNS,
);
