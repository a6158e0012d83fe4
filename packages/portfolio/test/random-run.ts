// Seeded random runs over all the simulator's options, for property tests.
import { frame, mask, perColumn } from "@quantvine/core";
import { createRandom } from "@quantvine/math";
import { fromOrderFunction, fromOrders, fromSignals } from "@quantvine/portfolio";

export const ROWS = 40;

/** Some sizes of each type. */
export const SIZES = {
  amount: [1, 4, Infinity],
  value: [150, 900],
  percent: [0.3, 1],
  percentOfEquity: [0.4, 1.5],
  targetAmount: [0, 3],
  targetValue: [0, 500],
  targetPercent: [0, 0.3, 1],
  risk: [0.02],
};

/** Bars of a random walk, from the close before. */
const walkingBar = (volatility) => (r, last) => {
  const open = last * Math.exp((volatility * r.normal()) / 2);
  const close = open * Math.exp(volatility * r.normal());
  const [up, down] = [1 + volatility * r.uniform(), 1 - volatility * r.uniform()];
  return [open, Math.max(open, close) * up, Math.min(open, close) * down, close];
};

/** Bars in whole percents of one price and in whole cents, so that they often touch a level exactly. */
const roundBar = (base, step) => (r) => {
  const [open, close] = [0, 0].map(() => (r.uniform() < 0.5 ? 0 : r.integer(13) - 6));
  const steps = [open, Math.max(open, close) + r.integer(5), Math.min(open, close) - r.integer(5), close];
  return steps.map((count) => (base * (100 + step * count)) / 100);
};

/**
 * Prices, signals and every option that varies by row are drawn from `rowSeed(row)`, so that later rows can be redrawn.
 * `draw` makes further options of the same shape. `hoursTo(row)` says when a row starts.
 */
export function randomRun(seed, rowSeed = (_row) => seed, columns = undefined, hoursTo = (row) => 6 * row) {
  const random = createRandom({ seed });
  const pick = (...choices) => choices[random.integer(choices.length)];
  const chance = (probability) => random.uniform() < probability;
  const cols = columns ?? pick(1, 1, 2, 3);
  const index = Array.from({ length: ROWS }, (_, row) => Date.UTC(2024, 0, 1) + hoursTo(row) * 3_600_000);
  const streams = index.map((_, row) => createRandom({ seed: rowSeed(row), stream: 1 + row }));
  const table = (draw) => Array.from({ length: cols }, (_, col) => streams.map((r, row) => draw(r, row, col)));
  const numbers = (...choices) =>
    frame(
      table((r) => choices[r.integer(choices.length)]),
      { index },
    );
  const varied = (...choices) =>
    chance(0.7)
      ? pick(...choices)
      : chance(0.3)
        ? perColumn(Array.from({ length: cols }, () => pick(...choices)))
        : numbers(...choices);
  const flags = (probability) =>
    mask(
      table((r) => r.uniform() < probability),
      { index },
    );

  const round = chance(0.35);
  const nextBar = round ? roundBar(pick(100, 70, 110), pick(1, 1, 5)) : walkingBar(pick(0.02, 0.05, 0.2));
  const [gaps, closes] = [pick(0, 0, 0.1), Array(cols).fill(100)];
  const bars = table((r, _, col) => {
    const bar = nextBar(r, closes[col]);
    closes[col] = bar[3];
    return r.uniform() < gaps ? bar.map((price) => (r.uniform() < 0.7 ? NaN : price)) : bar;
  });
  const [open, high, low, close] = [0, 1, 2, 3].map((part) =>
    frame(
      bars.map((column) => column.map((bar) => bar[part])),
      { index },
    ),
  );
  const options = {
    close,
    ...pick({ open, high, low }, { open, high, low }, { open }, { high, low }, {}),
    initCash: 1000,
    frequency: "6h",
    periodsPerYear: 1461,
  };
  const maybe = (probability, name, make) => chance(probability) && (options[name] = make());
  const draw = { pick, chance, numbers, varied, maybe };

  maybe(0.2, "conventions", () => "vectorbt");
  // Over a few round bars, an array may equal both the opens and the closes, and then nothing says which it is.
  const arrays = round ? [] : [low, open];
  maybe(0.5, "price", () => pick("nextOpen", "nextClose", "close", options.open ? "open" : "close", ...arrays));
  maybe(0.6, "fees", () => varied(0, 0.001, 0.01, -0.0005));
  maybe(0.3, "fixedFees", () => varied(0, 1));
  maybe(0.4, "slippage", () => varied(0, 0.005));
  maybe(0.15, "minSize", () => varied(0.5, 1));
  maybe(0.15, "maxSize", () => varied(2, 5));
  maybe(0.2, "sizeGranularity", () => varied(0.1, 1));
  maybe(0.15, "allowPartial", () => false);
  maybe(0.2, "multiplier", () => perColumn(Array.from({ length: cols }, () => pick(0.1, 5))));
  maybe(0.35, "leverage", () => varied(2, 10));
  maybe(0.2, "maintenanceMargin", () => varied(0.02, 0.05));
  maybe(0.15, "cashDeposits", () => numbers(0, 0, 0, 0, 200, -300));
  maybe(0.1, "cashEarnings", () => numbers(0, 0, 0, 5, -5));
  maybe(0.1, "cashDividends", () => numbers(0, 0, 0, 1));
  maybe(0.1, "fundingRate", () => varied(0.001, -0.001));
  maybe(0.1, "interestRate", () => varied(0.1, 0.5));
  maybe(0.1, "borrowRate", () => varied(0.1, 0.5));
  maybe(0.5, "cashSharing", () => true);
  maybe(0.3, "groupBy", () =>
    pick(
      true,
      closes.map((_, col) => col % 2),
    ),
  );

  const stop = () =>
    pick(
      varied(0.03, 0.08, 0.1, NaN),
      { long: 0.04, short: { value: pick(3, 2.1, 3.3), format: "distance" } },
      { ladder: [{ at: 0.02, exit: 0.25 }, { at: 0.04 }, { at: varied(0.06, 0.09) }] },
    );
  for (const name of ["slStop", "tslStop", "tpStop"]) maybe(0.35, name, stop);
  if (options.tslStop) maybe(0.4, "tslThreshold", () => varied(0.02, 0.05));
  maybe(0.15, "tdStop", () => pick(varied(1, 4), "1 day"));
  maybe(0.15, "dtStop", () => pick("daily", "12:00", "2024-01-06", { at: "12:00", lastBefore: true }));
  maybe(0.3, "stopEntryPrice", () => pick("fillPrice", "price", "close"));
  maybe(0.3, "uponStopUpdate", () => pick("keep", "average"));

  const entry = pick(fromSignals, fromSignals, fromSignals, fromOrders, fromOrderFunction);
  if (entry === fromOrderFunction) {
    options.state = () => ({ calls: 0 });
    options.orderFunction = (c) => {
      const turn = ++c.state.calls % 7;
      if (turn === 1)
        c.order({ size: c.close > c.history("close", 2)[0] ? 0.5 : -0.5, sizeType: "targetPercent", slStop: 0.05 });
      if (turn === 3 && c.price > 0)
        for (const side of [1, -1]) c.order({ size: side, limitPrice: c.price * (1 - 0.02 * side), expiry: 3 });
      if (turn === 5 && c.close > 0 && c.lastTrade?.pnl < 0) c.order({ size: 2, price: "close" });
    };
    return { entry, options, draw };
  }

  options.sizeType = pick(...Object.keys(SIZES));
  if (options.sizeType === "risk") options.slStop ??= 0.05;
  const own = SIZES[options.sizeType];
  maybe(0.4, "callSeq", () => pick("auto", "default", "reversed"));
  if (chance(0.25)) {
    options[pick("limitDelta", "triggerDelta")] = varied(0.01, 0.03, NaN);
    maybe(0.5, "expiry", () => pick(1, 2, "9 hours", "1 day"));
  }
  if (entry === fromOrders) {
    maybe(0.4, "direction", () => pick("longOnly", "shortOnly"));
    options.size = numbers(NaN, NaN, NaN, NaN, NaN, ...own, ...own.map((size) => -size));
    return { entry, options, draw };
  }
  Object.assign(options, { size: varied(...own), entries: flags(0.2), exits: flags(0.1) });
  if (chance(0.4)) Object.assign(options, { shortEntries: flags(0.15), shortExits: flags(0.1) });
  else maybe(0.6, "direction", () => pick("shortOnly", "both"));
  maybe(0.4, "accumulate", () => pick(true, "addOnly", "removeOnly"));
  for (const name of ["uponLongConflict", "uponShortConflict"])
    maybe(0.3, name, () => pick("entry", "exit", "adjacent", "opposite"));
  maybe(0.3, "uponDirConflict", () => pick("long", "short", "adjacent", "opposite"));
  maybe(0.4, "uponOppositeEntry", () => pick("ignore", "close", "closeReduce", "reverse"));
  maybe(0.2, "uponStop", () => pick("keepSignals", "dropSignals"));
  maybe(0.3, "cancelOn", () => pick("signalEnd", "never"));
  return { entry, options, draw };
}
