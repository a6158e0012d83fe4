// The browser tests run each page's code at its defaults. These take the other branches by which a page writes it.
import { expect, test } from "vitest";
import { HOLIDAYS, SPLIT, SYMBOLS, THREE_SYMBOLS } from "./files.js";
import { compute, factsOf, factsPrintedBy, upload } from "./node.js";

const source = upload(THREE_SYMBOLS, 'my "prices".csv', { zone: "Asia/Tokyo" });

test.each([
  [
    "sweep",
    { strategy: "rsi-reversion", symbol: SYMBOLS[0], slippage: "0.07", "grid.rsi-reversion.window": "4, 8" },
    { upper: "70", cell: "3" },
  ],
  ["sweep", { strategy: "momentum-spread", "grid.momentum-spread.window": "60", "sweep.metric": "totalReturn" }, {}],
  [
    "walk-forward",
    { strategy: "breakout", "grid.breakout.entryWindow": "10, 20", "walk.train": "4 months", "walk.expanding": "on" },
    {},
  ],
  [
    "stress",
    { strategy: "momentum", "params.momentum.window": "60", "stress.generator": "bootstrap", "stress.trials": "20" },
    {},
  ],
  ["labels", { "labels.kind": "tripleBarrierLabels", "labels.rise": "7.5" }, {}],
  ["factors", { "factors.factor": "pairs" }, {}],
  ["factors", { "factors.factor": "volume", "factors.window": "60", "factors.direction": "both" }, {}],
  ["copulas", { copulaExtras: "on", "copulas.family": "plackett", filter: "off", "copulas.test": "on" }, {}],
])("the code of %s with %j prints the page's numbers", async (page, values, pick) => {
  const view = await compute(page, { source, values, pick });
  expect(view.market.synthetic).toBe(false);
  expect(await factsPrintedBy(view.code, source.files)).toEqual(factsOf(view));
});

test.each([
  ["blank rows", HOLIDAYS.blank, {}],
  ["another symbol's rows", HOLIDAYS.beside, {}],
  ["a split", SPLIT.raw, {}],
  ["a split that is left in", SPLIT.raw, { adjust: "off" }],
])("on a file with %s, the code prints the page's numbers", async (_, text, values) => {
  const own = upload(text, "p.csv");
  const view = await compute("walk-forward", { source: own, values });
  expect(await factsPrintedBy(view.code, own.files)).toEqual(factsOf(view));
});
