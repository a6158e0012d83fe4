import { frame } from "@quantvine/core";
import { syntheticPrices } from "@quantvine/data";
import { defineStrategy, sweep } from "@quantvine/research";
import { expect, test } from "vitest";
import { plotOrders, sweepReport, toHtml } from "../index.js";

test("a report shows delistings, scaled targets and the commission, with interest on cash among the flows", async () => {
  const made = syntheticPrices({ seed: 1, rows: 120, symbols: ["A", "B"] }).close;
  const table = (cell) =>
    frame(
      made.columns.map((prices, col) => prices.map((price, t) => cell(price, t, col))),
      { index: made.index, labels: made.labels },
    );
  const close = table((price, t, col) => (col === 0 && t > 40 ? NaN : price));
  const weights = table((_, t) => (t === 0 ? 0.8 : NaN));
  const strategy = defineStrategy({ name: "geared", scope: "universe", signals: () => ({ weights }) });
  const portfolio = { initCash: 1e4, cashRate: 0.05, feePerUnit: 0.005, minFee: 1 };
  const results = await sweep({ strategy, data: { close }, portfolio });
  const pf = results.portfolio(0);
  expect(pf.cashFlows.field("kind")).toContain("cashInterest");
  expect(JSON.stringify(plotOrders(pf))).toContain("A (delisted)");

  const page = toHtml(sweepReport(results));
  for (const code of ["delisted", "beyond-buying-power"])
    expect(page).toContain(pf.warnings.find((warning) => warning.code === code).message.slice(0, 30));
  expect(page).toContain("0.005 a unit, at least 1 an order");
});
