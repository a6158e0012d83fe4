import { frame } from "@quantvine/core";
import { syntheticPrices } from "@quantvine/data";
import { judgeSweep, sweep, walkForward } from "@quantvine/research";
import { stressTest } from "@quantvine/scenarios";
import { expect, test } from "vitest";
import * as plot from "../index.js";

const symbol = '</script><img src=x onerror="alert(1)">%{x}$';
const data = syntheticPrices({ seed: 3, rows: 300, symbols: [symbol] });
const portfolio = { fees: 0.001, slippage: 0.0005, slStop: 0.2, riskFreeRate: 0.02 };
const trials = { strategy: "sma-cross", data, portfolio };
const params = { fast: [3, 5, 9], slow: [20, 40] };
const results = await sweep({ ...trials, params, search: { count: 4, seed: 8 } });
const verdict = await judgeSweep(results, { resamples: 50, blocks: 4, seed: 5 });
const splits = { train: 100, test: 50 };
const walk = await walkForward({ ...trials, params, splits });
const stress = await stressTest({ ...trials, generator: "bootstrap", trials: 30, seed: 6 });
const reports = {
  sweep: plot.sweepReport(results, { verdict, walkForward: walk, assumptions: { [symbol]: symbol } }),
  walk: plot.walkForwardReport(walk),
  stress: plot.stressReport(stress),
};

const factsOf = (report) => Object.fromEntries(report.sections.at(-1).facts);
const htmlOf = (content, options) => plot.toHtml(content, { plotlySource: "", ...options });
const percent = (share) => `${(100 * share).toFixed(2)}%`;

test.each(Object.keys(reports))(
  "the %s report opens on its verdict, ends on its terms, and keeps text as text",
  (name) => {
    const report = reports[name];
    expect([report.sections[0].heading, report.sections.at(-1).heading]).toEqual(["Verdict", "Assumptions"]);
    expect(factsOf(report)).toMatchObject({
      Fills: "at the next open",
      Direction: "long only",
      Leverage: "1",
      Stops: "stop loss 20%",
      Adjustment: expect.stringContaining("adjust"),
      Fees: "0.1% of each order's value",
      Slippage: "0.05% of each price",
      "Periods per year": expect.stringMatching(/^365/),
      "Risk-free rate": "2%",
    });
    const html = htmlOf(report);
    expect(html).not.toContain("<img");
    expect(html.match(/<\/script>/g)).toHaveLength(3);
    expect(/id="figures">(.*)<\/script>/.exec(html)[1]).not.toMatch(/\\u003c\/script|%\{x\}\$/);
    expect(html).toMatch(/<footer>Versions: @quantvine\/core \d.*@quantvine\/plot \d.*Node \d/);
  },
);

test("each report states its trials and seeds, and the figures of its results", () => {
  expect(factsOf(reports.sweep)).toMatchObject({
    Trials: "4 backtests",
    Seed: "8, for the sample of combinations; 5, for the verdict's 50 resamples",
    Parameters: "fast: 3, 5, 9; slow: 20, 40",
    "Other trading options": "slStop = 0.2",
  });
  expect(factsOf(reports.walk).Trials).toBe("6 combinations in each of 4 windows");
  expect(factsOf(reports.stress)).toMatchObject({ Trials: expect.stringMatching(/^30 /), Seed: "6" });
  const [ofSweep, ofWalk, ofStress] = Object.values(reports).map(({ sections }) => sections[0]);
  expect(ofSweep.headline).toEqual({ text: verdict.findings[0], tone: verdict.passed ? "good" : "bad" });
  expect(ofSweep.highlights[0][1]).toBe(percent(results.best("sharpeRatio").at(0).totalReturn));
  expect(ofWalk.highlights[0][1]).toBe(percent(walk.portfolio.metric("totalReturn")[0]));
  expect(ofStress.highlights[0][1]).toBe(percent(stress.distribution("totalReturn").median));
});

test("each report has its results' warnings above its headline, once and as text, and a sound one has none", async () => {
  const halved = data.close.column(0).map((price, row) => (row < 200 ? price : price / 2));
  const jumping = { ...trials, data: { close: frame([halved], { index: data.index, labels: [{ symbol }] }) } };
  const [swept, walked] = [await sweep({ ...jumping, params }), await walkForward({ ...jumping, params, splits })];
  const judged = await judgeSweep(swept, { resamples: 50, blocks: 4 });
  for (const report of [
    plot.sweepReport(swept, { verdict: judged, walkForward: walked }),
    plot.walkForwardReport(walked),
    plot.stressReport(await stressTest({ ...jumping, generator: "bootstrap", trials: 30 })),
  ]) {
    expect(report.sections[0].warnings.filter(({ code }) => code === "price-jump")).toHaveLength(1);
    const html = htmlOf(report);
    expect(html).toMatch(/<h2>Verdict<\/h2>\n<ul class="warnings">[^]*&#60;img src=x.* jumps [^]*class="headline/);
    expect(html).not.toContain("<img");
  }
  for (const report of Object.values(reports)) expect(htmlOf(report)).not.toContain("Warning:");
});

test("a sweep without a verdict says so, and counts the rows that were filtered away", () => {
  const { headline } = plot.sweepReport(results.slice(0, 1)).sections[0];
  expect(headline).toEqual({ text: expect.stringMatching(/^Not tested for luck: the best of 4 /), tone: "neutral" });
  expect(() => plot.sweepReport(results, { verdict: Promise.resolve(verdict) })).toThrow(/await/);
});

test("a verdict stands above the figures of the row that it is about", async () => {
  const worst = results.best("totalReturn").slice(-1);
  const other = await judgeSweep(worst, { resamples: 50, blocks: 4, seed: 5 });
  const [shown] = plot.sweepReport(results, { verdict: other, metric: "totalReturn" }).sections;
  expect(shown.highlights[0][1]).toBe(percent(worst.at(0).totalReturn));
  expect(shown.text.at(-1)).toContain("which the verdict is about, and not of the best row by Total return");
  const [apart] = plot.sweepReport(results.best("totalReturn", { count: 1 }), { verdict: other }).sections;
  expect(apart.text.at(-1)).toContain("The verdict is about another backtest.");
});

test("a few calm minutes show their trades' digits, and own up to extrapolating a year", async () => {
  const minutes = syntheticPrices({ seed: 1, rows: 200, timeframe: "1m", volatility: 0.02 });
  const calm = await sweep({ strategy: "sma-cross", data: minutes, params: { fast: 3, slow: 10 } });
  const { sections } = plot.sweepReport(calm);
  expect(sections[0].highlights[1][0]).toBe("Annual, extrapolated");
  const [, ...rows] = sections.find(({ heading }) => heading === "Trades").table;
  const trades = calm.portfolio(0).trades.toArray();
  expect(rows.map((cells) => cells.slice(-2))).toEqual(
    trades.map((trade) => [trade.pnl.toFixed(4), `${(100 * trade.return).toFixed(4)}%`]),
  );
});

test("reports cope with several symbols, no dates and no trades", async () => {
  const several = { strategy: "sma-cross", data: syntheticPrices({ seed: 1, rows: 200, symbols: 2 }) };
  const walked = await walkForward({ ...several, params, splits });
  const [own, held] = [walked.portfolio, walked.holding].map((account) => account.metric("totalReturn"));
  const ahead = own.filter((gain, i) => gain > held[i]).length;
  expect(plot.walkForwardReport(walked).sections[0].headline.text).toContain(`on ${ahead} of 2 symbols`);
  const stressed = await stressTest({ ...several, params: { slow: 500 }, generator: "bootstrap", trials: 20, seed: 1 });
  expect(plot.stressReport(stressed).sections[0].text[0]).toBe(
    "Sharpe ratio on S1 is not defined on any generated market.",
  );
  const idle = await sweep({
    strategy: "sma-cross",
    data: { close: frame([[1, 2, 3]]) },
    params,
    metrics: ["totalReturn"],
  });
  const html = htmlOf(plot.sweepReport(idle));
  expect(html).toContain("It made no trade.");
  expect(html).not.toMatch(/NaN|undefined/);
});

test("a figure is plain data that a notebook can show, and its theme changes only the template", () => {
  const [light, dark] = ["light", "dark"].map((theme) => plot.plotSeries([1, NaN, 3], { theme }));
  expect(JSON.parse(JSON.stringify(light))).toStrictEqual(light);
  expect(light[Symbol.for("Jupyter.display")]()["application/vnd.plotly.v1+json"]).toEqual(light);
  expect({ ...dark.layout, template: light.layout.template }).toEqual(light.layout);
  const schemes = (html) => html.match(/(?<= color-scheme: )\w+/g);
  expect([htmlOf(dark), htmlOf(dark, { theme: "light" }), htmlOf(reports.walk)].map(schemes)).toEqual([
    ["dark"],
    ["light"],
    ["light", "dark"],
  ]);
});

test.each(Object.keys(plot).filter((name) => name !== "mount"))(
  "%s refuses what is not its input, by its own name",
  (name) => {
    for (const input of [undefined, null, "prices.csv", {}])
      expect(() => plot[name](input, name === "saveHtml" ? "a.html" : {})).toThrow(new RegExp(`^${name}: `));
  },
);

test("a mistake in a report, an option or a mount says where it is", async () => {
  expect(() => htmlOf({ title: "", sections: [{ text: "one" }] })).toThrow(/sections\[0\].text must be a list/);
  expect(() => htmlOf({ title: "", sections: [{ figures: [plot.plotEquity] }] })).toThrow(
    /figures\[0\] must be a figure/,
  );
  expect(() => htmlOf({ title: "", sections: [{ warnings: ["one"] }] })).toThrow(
    /warnings\[0\] must be an object with/,
  );
  expect(() => plot.plotSeries([1], { hieght: 3 })).toThrow(/"height"/);
  await expect(plot.mount(null, plot.plotSeries([1]))).rejects.toThrow(/In Node, use saveHtml/);
});
