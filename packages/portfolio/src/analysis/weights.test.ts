import { frame } from "@quantvine/core";
import { definePlugin, unuse, use } from "@quantvine/registry";
import { expect, test } from "vitest";
import { fromOrders, fromSignals } from "../index.js";

const close = frame({ A: [10, 20, 20], B: [10, 10, 10] });
const weights = frame({ A: [0.5, NaN, 0.2], B: [-0.2, NaN, 0] });
const terms = { close, price: "close", periodsPerYear: 2 };
const rounded = (table) => table.columns.map((column) => [...column].map((value) => Number(value.toFixed(4))));

test("weights are shares of one account, which drift until they are ordered again", () => {
  const pf = fromOrders({ ...terms, weights });
  expect(rounded(pf.weights())).toEqual([
    [0.5, 0.6667, 0.2],
    [-0.2, -0.1333, 0],
  ]);
  // 70 of 100 is traded, and then 90 of 150, in one year.
  expect(pf.metric("turnover")[0]).toBeCloseTo((0.7 + 0.6) / 2, 12);
  expect(String(pf)).toMatch(/Turnover +0.65/);
});

test("each column has its own account on request, or as a variant on one column of prices", () => {
  expect(rounded(fromOrders({ ...terms, weights, cashSharing: false }).weights())[1]).toEqual([-0.2, -0.2, 0]);
  expect(fromOrders({ ...terms, close: [10, 20, 20], weights }).groups).toHaveLength(2);
});

test("weights exclude a size, a flipped direction and signals", () => {
  expect(() => fromOrders({ close, weights, size: 1 })).toThrow(/size must be left out when weights/);
  expect(() => fromOrders({ close, weights, direction: "shortOnly" })).toThrow(/carry their own sign/);
  expect(() => fromSignals({ close, weights, entries: true })).toThrow(/weights/);
});

test("a plugin's own turnover keeps its name, and stays out of the summary", () => {
  use(definePlugin({ name: "own", apiVersion: 1, metrics: [{ name: "turnover", better: "lower", compute: () => 7 }] }));
  const pf = fromOrders({ ...terms, weights });
  expect(pf.metric("turnover")[0]).toBe(7);
  expect(pf.stats().at(0).turnover).toBeCloseTo(0.65, 12);
  unuse("own");
  expect(pf.metric("turnover")[0]).toBeCloseTo(0.65, 12);
});
