// The files of a page that uses every package with tasks, written as the manual says.

/** Each is the body of a function of `engine`. */
export const JOBS = {
  sweep: "return (await sweep({ ...grid, engine })).toArray();",
  walkForward: `const walk = await walkForward({ ...grid, splits: { train: 150, test: 75 }, engine });
    return walk.portfolio.metric("totalReturn");`,
  judgeSweep: "return judgeSweep(await sweep(grid), { engine });",
  stressTest: `const options = { strategy: "sma-cross", params: { fast: 5, slow: 20 }, data, trials: 6, seed: 1 };
    return (await stressTest({ ...options, engine })).toArray();`,
  factors: `const data = syntheticPrices({ seed: 2, rows: 400, symbols: ["A", "B", "C", "D"] });
    return (await sweep({ strategy: "momentum", data, engine })).toArray();`,
  "meta-model": `const data = syntheticPrices({ seed: 2, rows: 900 });
    return (await sweep({ strategy: "meta-model", data, engine })).toArray();`,
  inParallel: `const options = { close: frame({ A: [1, 2, 3, 7], B: [3, 7, 1, 1] }), entries: true };
    return (await inParallel(fromSignals, options, { engine })).metric("totalReturn");`,
  goodnessOfFit: "return goodnessOfFit(pair, { copula: 'clayton', resamples: 16, seed: 1, engine });",
  fitVine: "return fitVine(triple, { families: ['gaussian', 'clayton'], engine });",
};

const OTHER_JOBS = {
  "own strategy": 'return (await sweep({ strategy: "dip", data, params: { window: [5, 9] }, engine })).toArray();',
  "strategy by URL": `const strategy = new URL("./strategy.js", import.meta.url);
    return (await sweep({ strategy, data, params: { window: [5, 9] }, engine })).toArray();`,
};

const HTML = '<!doctype html><script type="module" src="/main.js"></script>';

export const PAGE = {
  "index.html": HTML,
  "public/prices.csv": "date,close\n2024-01-02,10\n2024-01-03,11.5\n",
  "strategy.js": `
    import { crossedAbove, crossedBelow } from "@quantvine/core";
    import { sma } from "@quantvine/indicators";
    import { defineStrategy } from "@quantvine/research";
    export default defineStrategy({
      name: "dip",
      params: { window: 10 },
      signals({ close }, { window }) {
        const mean = sma(close, { window });
        return { entries: crossedBelow(close, mean), exits: crossedAbove(close, mean) };
      },
    });`,
  "register.js": `
    import { use } from "@quantvine/registry";
    import strategy from "./strategy.js";
    use({ name: "mine", apiVersion: 1, module: import.meta.url, strategies: [strategy] });`,
  "worker.js": `
    import "@quantvine/execution/web-worker";
    import "./register.js";`,
  "main.js": `
    import { bicop, goodnessOfFit } from "@quantvine/copulas";
    import { frame } from "@quantvine/core";
    import { readCsv, syntheticPrices } from "@quantvine/data";
    import { webWorkers } from "@quantvine/execution";
    import "@quantvine/factors/register";
    import "@quantvine/meta-model/register";
    import { fromSignals, inParallel } from "@quantvine/portfolio";
    import { use } from "@quantvine/registry";
    import { judgeSweep, sweep, walkForward } from "@quantvine/research";
    import { stressTest } from "@quantvine/scenarios";
    import { fitVine } from "@quantvine/vines";
    import "./register.js";

    const absent = new URL("/absent.js", location.href).href;
    use({ name: "unused", apiVersion: 1, module: absent, metrics: [{ name: "one", better: "higher", compute: () => 1 }] });

    const data = syntheticPrices({ seed: 3, rows: 450 });
    const grid = { strategy: "sma-cross", data, params: { fast: [5, 10], slow: [20, 30] } };
    const draw = (seed) => bicop({ family: "clayton", parameters: [2] }).simulate(80, { seed });
    const pair = draw(1);
    const triple = frame([...pair.columns, draw(2).columns[0]]);

    globalThis.own = webWorkers({ create: () => new Worker(new URL("./worker.js", import.meta.url), { type: "module" }) });
    globalThis.closesOf = (path) => readCsv(path).then(({ symbols, close }) => [...symbols, ...close.column(0)]);
    globalThis.jobs = {
      ${Object.entries({ ...JOBS, ...OTHER_JOBS }).map(([name, body]) => `async "${name}"(engine) { ${body} }`)}
    };`,
};

export const PLAIN_PAGE = {
  "index.html": HTML,
  "main.js": `
    import { fromSignals } from "@quantvine/portfolio";
    document.title = fromSignals({ close: [1, 2, 4], entries: true }).metric("totalReturn")[0];`,
};
