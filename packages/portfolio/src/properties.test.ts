import { frame, isFrame, isMask, perColumn, sliceRows, sum } from "@quantvine/core";
import { computeMetric, fromHolding, fromSignals, inParallel, portfolioFromJson } from "@quantvine/portfolio";
import { stopExits } from "@quantvine/signals";
import { expect, test } from "vitest";
import { addSplits, marketRun } from "../test/market-run.js";
import { randomRun, ROWS } from "../test/random-run.js";

const seeds = (count, first = 0) => Array.from({ length: Number(process.env.RUNS ?? count) }, (_, i) => first + i);
const simulate = ({ entry, options }) => entry(options);
const rowsOf = ({ columns }) => columns.map((column) => [...column]);
const everything = (pf) =>
  JSON.stringify([
    pf.orders,
    pf.trades,
    pf.cashFlows,
    pf.unfilled,
    pf.pending,
    pf.warnings,
    rowsOf(pf.value()),
    rowsOf(pf.cash()),
  ]);

const hasExcursions = ({ entryPrice, mae, mfe }) =>
  entryPrice === 0 ? Number.isNaN(mae) && Number.isNaN(mfe) : mae <= 0 && mfe >= 0;

/** The largest gap between two runs' values, as a share of the value. */
function gapInValue(one, other) {
  const [values, others] = [one, other].map((pf) => rowsOf(pf.value()).flat());
  return Math.max(...values.map((value, at) => Math.abs(value - others[at]) / Math.max(1000, Math.abs(value))));
}

test("closed and open profit plus cash flows is the change in value, however trades are counted", () => {
  let orders = 0;
  for (const seed of seeds(300)) {
    const run = marketRun(seed);
    const pf = simulate(run).groupBy(true);
    const { startValue, endValue, closedProfit, openProfit, carry, totalFees, totalProfit } = pf.stats().at(0);
    const inTrades = run.options.conventions ? [] : ["dividend", "funding", "interest", "borrow"];
    const flows = sum(pf.cashFlows.filter(({ kind }) => !inTrades.includes(kind)).field("amount"));
    const scale = Math.max(startValue, ...pf.value().column(0).map(Math.abs));
    expect(Math.abs(closedProfit + openProfit + carry - totalFees - totalProfit) / scale, `seed ${seed}`).toBeLessThan(
      1e-8,
    );
    for (const trades of [pf.trades, pf.entryTrades, pf.positions, pf.resample("1 day").trades]) {
      expect(Math.abs(sum(trades.field("pnl")) + flows - (endValue - startValue)) / scale, `seed ${seed}`).toBeLessThan(
        1e-8,
      );
      expect(trades.length, `seed ${seed}`).toBe(trades.field("pnl").length);
      const sound = trades
        .toArray()
        .every((t) => t.exitRow >= t.entryRow && t.size > 0 && hasExcursions(t) && Number.isFinite(t.pnl));
      expect(sound, `no exit precedes its entry, seed ${seed}`).toBe(true);
    }
    expect(pf.orders.length).toBe(pf.orders.field("row").filter((row) => row >= 0).length);
    orders += pf.orders.length;
  }
  expect(orders).toBeGreaterThan(2500);
});

test("changing later bars never changes earlier orders or values", () => {
  for (const seed of seeds(300, 2000)) {
    const cut = 5 + (seed % 30);
    const before = (pf) =>
      JSON.stringify([
        pf.orders.filter(({ row }) => row < cut),
        pf.value().columns.map((column) => [...column.subarray(0, cut)]),
      ]);
    expect(before(simulate(marketRun(seed, (row) => (row < cut ? seed : -seed)))), `seed ${seed}`).toBe(
      before(simulate(marketRun(seed))),
    );
  }
});

test("a saved run plus new bars equals one full run", () => {
  // Finer bars are cut where their own bars are.
  const slice = (value, start, end) =>
    isFrame(value) || isMask(value)
      ? sliceRows(value, { start: (start * value.rows) / ROWS, end: (end * value.rows) / ROWS })
      : Array.isArray(value)
        ? value.map((item) => slice(item, start, end))
        : value?.constructor === Object && !("symbols" in value)
          ? Object.fromEntries(Object.entries(value).map(([name, item]) => [name, slice(item, start, end)]))
          : value;
  for (const seed of seeds(200, 3000)) {
    const { entry, options } = marketRun(seed);
    const cuts = [0, 1 + (seed % 20), 21 + (seed % 19), ROWS];
    let pf;
    for (let i = 0; i < 3; i++)
      pf = entry({
        ...slice(options, cuts[i], cuts[i + 1]),
        continueFrom: pf && (seed % 2 ? portfolioFromJson(JSON.stringify(pf)) : pf),
      });
    expect(everything(pf), `seed ${seed}`).toBe(everything(entry(options)));
  }
});

test("a run leaves the ledger and the state that running every bar would", () => {
  // A cash flow makes the loop run every bar. The price of a stop that was hit is working memory.
  const state = (pf) =>
    JSON.stringify(pf.toJSON(), (key, value) => (key === "hitPrice" || key === "checksum" ? 0 : value));
  for (const seed of seeds(400, 100_000)) {
    const { entry, options } = marketRun(seed);
    if (seed % 3 === 0) Object.assign(options, { leverage: 4, maintenanceMargin: [0.1, 0.25][seed % 2] });
    expect(state(entry(options)), `seed ${seed}`).toBe(state(entry({ cashEarnings: 0, ...options })));
  }
});

test("skipping quiet bars changes nothing, and the context agrees with the derived series", () => {
  for (const seed of seeds(250, 4000)) {
    const { entry, options } = marketRun(seed);
    const seen = [];
    const watched = entry({ ...options, afterBar: (c) => c.row === ROWS - 1 && seen.push([c.value, c.totalReturn]) });
    expect(everything(watched), `seed ${seed}`).toBe(everything(entry(options)));
    if (options.groupBy !== undefined && !options.cashSharing) continue;
    seen.forEach(([value, totalReturn], group) => {
      expect(value, `seed ${seed}`).toBeCloseTo(watched.value().column(group).at(-1), 6);
      if (
        watched
          .value()
          .column(group)
          .every((v) => v > 0)
      )
        expect(totalReturn, `seed ${seed}`).toBeCloseTo(watched.metric("totalReturn")[group], 6);
    });
  }
});

test("raw prices with their splits give the values of adjusted prices", () => {
  // What is counted in shares or in points of price has no like among adjusted prices.
  const sizeTypes = ["value", "percent", "percentOfEquity", "targetValue", "targetPercent", "risk"];
  let splits = 0;
  for (const seed of seeds(400, 9000)) {
    const { entry, options, draw } = randomRun(seed);
    if (!sizeTypes.includes(options.sizeType) || options.conventions) continue;
    options.minSize = options.maxSize = options.sizeGranularity = undefined;
    for (const name of ["slStop", "tslStop", "tpStop"])
      if (options[name]?.short) options[name] = { long: 0.04, short: 0.03 };
    const shares = addSplits(options, draw);
    const times = (given, factor) =>
      frame(
        given.columns.map((column, col) => column.map((x, row) => x * factor(col, row))),
        { index: given.index },
      );
    const { splitRatio, ...adjusted } = options;
    for (const name of ["open", "high", "low", "close", "price"])
      if (isFrame(options[name])) adjusted[name] = times(options[name], (col, row) => shares[col][row]);
    // A dividend is for each share that was held at the last price.
    const isPriced = (col) => (_, row) => [options.open, options.close].some((prices) => prices?.columns[col][row] > 0);
    const held = (col, row) => shares[col].slice(0, row).findLast(isPriced(col)) ?? 1;
    if (options.cashDividends) adjusted.cashDividends = times(options.cashDividends, held);
    const raw = entry(options);
    expect(gapInValue(raw, entry(adjusted)), `seed ${seed}`).toBeLessThan(1e-8);
    splits += raw.trades.filter(({ col, entryRow, exitRow }) => shares[col][entryRow] !== shares[col][exitRow]).length;
  }
  expect(splits).toBeGreaterThan(300);
});

test("a constant exchange rate is a multiplier", () => {
  let orders = 0;
  for (const seed of seeds(200, 10_000)) {
    const { entry, options } = marketRun(seed);
    const { fxRate, multiplier, marginPerUnit, ...rest } = options;
    // Powers of two, so that both runs round alike. A margin is in the column's currency.
    const rates = options.close.columns.map((_, col) => [0.5, 4, 2][(seed + col) % 3]);
    const scaled = (base) => perColumn(rates.map((rate) => base * rate));
    const [abroad, atHome] = [
      entry({ ...rest, multiplier: 3, fxRate: scaled(1), marginPerUnit: marginPerUnit && 40 }),
      entry({
        ...rest,
        multiplier: scaled(3),
        feePerUnit: rest.feePerUnit ?? 0,
        marginPerUnit: marginPerUnit && scaled(40),
      }),
    ];
    const records = (pf) => JSON.stringify([pf.orders, pf.trades, pf.cashFlows, pf.unfilled, rowsOf(pf.value())]);
    expect(records(abroad), `seed ${seed}`).toBe(records(atHome));
    orders += abroad.orders.length;
  }
  expect(orders).toBeGreaterThan(1500);
});

test("the metrics taken straight from a ledger equal those of the returns", () => {
  for (const seed of seeds(200, 8000)) {
    const pf = simulate(marketRun(seed));
    if (
      pf
        .stats()
        .toArray()
        .some(({ rows }) => rows < ROWS)
    )
      continue;
    const onlyInterest = (group) => {
      const { orders, cashFlows } = pf.select(group);
      const kinds = cashFlows.toArray().flatMap(({ kind }) => (kind === "deposit" ? [] : [kind]));
      return orders.length === 0 && kinds.length > 0 && kinds.every((kind) => kind === "cashInterest");
    };
    for (const name of ["totalReturn", "annualVolatility", "sharpeRatio", "maxDrawdown"]) {
      const expected = Array.from(computeMetric(name, pf.returns(), { periodsPerYear: 1461 }), (value, group) =>
        Number.isNaN(value) || (name === "sharpeRatio" && onlyInterest(group)) ? NaN : expect.closeTo(value, 7),
      );
      const solvent = (_, group) =>
        pf
          .drawdown()
          .column(group)
          .every((fall) => fall > -1);
      expect([...pf.metric(name)].filter(solvent), `${name}, seed ${seed}`).toEqual(expected.filter(solvent));
    }
  }
});

test("without leverage or costs of carry, long positions never borrow", () => {
  for (const seed of seeds(300, 5000)) {
    const { entry, options } = randomRun(seed);
    if (entry !== fromSignals) continue;
    const { shortEntries, shortExits, direction, leverage, cashEarnings, fundingRate, fixedFees, ...rest } = options;
    expect(
      Math.min(
        ...entry(rest)
          .cash()
          .columns.flatMap((column) => [...column]),
      ),
      `seed ${seed}`,
    ).toBeGreaterThanOrEqual(0);
  }
});

test("the simulator's stops and the stop exits of signals agree", () => {
  let hits = 0;
  for (const seed of seeds(600, 6000)) {
    const { open, high, low, close, entries, price } = randomRun(seed).options;
    if (!entries) continue;
    const direction = seed % 2 ? "longOnly" : "shortOnly";
    const stops = [
      { slStop: 0.03 },
      { tslStop: 0.04 },
      { slStop: 0.05, tpStop: 0.03 },
      { slStop: 6, tslStop: 3, tslThreshold: 2, tpStop: 9, deltaFormat: "distance" },
    ][seed % 4];
    const shared = { ...stops, direction, price: price === "open" || price === "nextClose" ? undefined : price };
    const { trades } = fromSignals({ open, high, low, close, entries, size: 1, initCash: 1e9, ...shared });
    const ours = trades
      .toArray()
      .map((t) => [
        t.col,
        t.entryRow,
        t.entryPrice,
        t.stopType,
        ...(t.status === "open" ? [-1, NaN] : [t.exitRow, t.exitPrice]),
      ]);
    const theirs = stopExits(entries, { open, high, low, close }, shared).positions.toArray();
    expect(ours, `seed ${seed}`).toEqual(
      theirs.map((p) => [p.col, p.entryRow, p.entryPrice, p.stopType, p.exitRow, p.hitPrice]),
    );
    hits += trades.closed.length;
  }
  expect(hits).toBeGreaterThan(1000);
});

test("threads give the same bits", async () => {
  for (const seed of seeds(40, 7000)) {
    const { entry, options } = marketRun(seed);
    if (options.orderFunction) await expect(inParallel(entry, options)).rejects.toThrow(/free of callbacks/);
    else
      expect(everything(await inParallel(entry, options, { workers: 2 })), `seed ${seed}`).toBe(
        everything(entry(options)),
      );
  }
  const { close } = randomRun(3).options;
  const options = { data: { close }, groupBy: (_, col) => col % 2 };
  expect(everything(await inParallel(fromHolding, options))).toBe(everything(fromHolding(options)));
});
