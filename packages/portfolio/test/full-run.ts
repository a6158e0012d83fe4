// Random runs under the default conventions, with the options and callbacks that `marketRun` leaves out.
import { frame, perColumn } from "@quantvine/core";
import { fromOrderFunction, fromOrders, fromSignals } from "@quantvine/portfolio";
import { createRandom } from "@quantvine/math";
import { marketRun } from "./market-run.js";
import { SIZES } from "./random-run.js";

const HOUR = 3_600_000;

/** A frame of prices near the closes, in whole cents. */
function nearCloses({ close }, factors) {
  const near = (price, row, col) => Math.round(100 * price * factors.columns[col][row]) / 100 || NaN;
  return frame(
    close.columns.map((prices, col) => prices.map((price, row) => near(price, row, col))),
    { index: close.index },
  );
}

function addAccountTerms(options, { pick, chance, numbers, varied, maybe }) {
  maybe(0.1, "maintenanceMargin", () => varied(0.2, 0.45));
  if (chance(0.2)) {
    Object.assign(options, { leverage: pick(4, 10), maintenanceMargin: pick(0, 0.05, 0.2), initCash: pick(1000, 60) });
    if (chance(0.4)) Object.assign(options, { slStop: 0.02, minSize: numbers(0.1, 500) });
  }
  if (chance(0.12) && !options.marginPerUnit) {
    delete options.leverage;
    delete options.maintenanceMargin;
    options.margin = false;
  }
  maybe(0.04, "fixedFees", () => varied(0, 120));
  maybe(0.05, "allowPartial", () => numbers(0, 1));
  maybe(0.05, "cashDeposits", () => pick(20, -40, Array.from(numbers(0, 0, 100, -2000).columns[0])));
  maybe(0.03, "cashEarnings", () => varied(2, -30));
  maybe(0.03, "cashDividends", () => varied(0.1, 0.2));
  maybe(
    0.1,
    "price",
    () => pick(nearCloses(options, numbers(0.99, 1, 1.01, NaN)), options.open, options.high) ?? "close",
  );
}

function addStops(options, { pick, chance, numbers, varied, maybe }) {
  const start = options.close.index.times[0];
  maybe(0.15, "stopOnEntryBar", () => false);
  maybe(0.2, "stopSlippage", () => false);
  const hasGaps = options.close.columns.some((prices) => prices.some(Number.isNaN));
  if (hasGaps && options.open && chance(0.2)) Object.assign(options, { price: "close", tdStop: pick(2, "18 hours") });
  maybe(0.05, "tdStop", () => ({ milliseconds: varied(7 * HOUR, 24 * HOUR, NaN) }));
  maybe(0.06, "dtStop", () =>
    pick({ row: varied(10, 25) }, varied(start + 100 * HOUR, NaN), { at: "daily", lastBefore: false }),
  );
  for (const name of ["slStop", "tslStop", "tpStop"]) {
    const [below, above] = name === "tpStop" ? ["short", "long"] : ["long", "short"];
    const prices = (...factors) => nearCloses(options, numbers(...factors));
    maybe(0.07, name, () => ({ [below]: prices(0.9, 0.97, 0.99), [above]: prices(1.01, 1.03, 1.1), format: "price" }));
    maybe(0.04, name, () => ({
      ladder: [
        { at: 0.01, exit: 0.3 },
        { at: 0.03, exit: 0.3 },
      ],
    }));
  }
  if (!chance(0.1)) return;
  options.deltaFormat = pick("distance", "distance", "price");
  const delta = () =>
    options.deltaFormat === "price" ? nearCloses(options, numbers(0.96, 1, 1.04)) : varied(2.1, 3.3, 7);
  for (const name of ["slStop", "tslStop", "tpStop", "tslThreshold", "limitDelta", "triggerDelta"])
    if (options[name] !== undefined) options[name] = delta();
  // A level below zero is given as a limitPrice or a triggerPrice.
  for (const name of ["limitDelta", "triggerDelta"])
    for (const levels of options[name]?.columns ?? []) levels.set(levels.map(Math.abs));
}

function addOrderTerms(entry, options, { pick, chance, numbers, varied, maybe }, crowded) {
  const { close } = options;
  const each = (...choices) => perColumn(close.columns.map(() => pick(...choices)));
  if (crowded || chance(0.1)) {
    options.sizeType = each(...Object.keys(SIZES));
    options.slStop ??= 0.05;
    const signs = entry === fromOrders ? numbers(NaN, NaN, 1, -1, 0) : numbers(1, 1, 1, 1, 1, 0, NaN);
    const sizesOf = (col) => SIZES[options.sizeType.values[col]];
    options.size = frame(
      signs.columns.map((column, col) => column.map((sign) => sign * pick(...sizesOf(col)))),
      { index: close.index },
    );
  } else if (entry === fromSignals && chance(0.12)) {
    options.sizeType = pick("amount", "amount", "value", "targetAmount", "targetValue");
    delete options.size;
  }
  if (options.direction) maybe(0.3, "direction", () => each("longOnly", "shortOnly", "both"));
  if (options.limitDelta === undefined && options.triggerDelta === undefined && chance(0.15)) {
    options[pick("limitPrice", "triggerPrice")] = nearCloses(options, numbers(0.97, 0.99, 1.01, 1.03, NaN));
    if (options.triggerPrice) maybe(0.4, "limitPrice", () => nearCloses(options, numbers(0.98, 1, 1.02, NaN)));
    maybe(0.6, "expiry", () => pick(varied(1, 3, NaN), { milliseconds: varied(2 * HOUR, 15 * HOUR) }));
  }
}

/** Kinds of run that chance alone makes too seldom: weights or gearing on shared cash, and orders on both sides. */
function addStrategy(entry, options, { pick, chance, numbers }) {
  if (entry === fromOrders && options.close.cols > 1 && chance(0.4)) {
    const size = numbers(NaN, 0, 0.2, 0.335, 0.502, 0.502, -0.502, 0.8);
    Object.assign(options, { size, sizeType: "targetPercent", cashSharing: true });
    if (chance(0.3)) Object.assign(options, { volume: numbers(0, 30, 300), volumeLimit: 0.2 });
    if (options.margin !== false && chance(0.4)) {
      options.leverage = 10;
      for (const weights of size.columns) weights.set(weights.map((weight) => 10 * weight));
    }
  }
  if (entry === fromSignals && options.close.cols > 1 && options.high && options.margin !== false && chance(0.15)) {
    const geared = { cashSharing: true, leverage: 20, maintenanceMargin: pick(0, 0.02), accumulate: true };
    Object.assign(options, geared, { size: pick(5, 8), sizeType: "percentOfEquity", cashDeposits: 20 });
  }
  if (options.shortEntries && options.deltaFormat === undefined && chance(0.35)) {
    delete options.limitPrice;
    delete options.triggerPrice;
    if (chance(0.5)) delete options.uponOppositeEntry;
    Object.assign(options, { [pick("limitDelta", "triggerDelta")]: pick(0.04, 0.08), cancelOn: "never", tdStop: 1 });
  }
}

/** What a callback might ask of one order. */
function randomTerms(c, pick) {
  const sizeType = pick(...Object.keys(SIZES));
  const level = c.price * pick(0.97, 0.99, 1.02);
  const expiry = pick(undefined, 1, 3, "9 hours");
  const resting =
    level > 0
      ? [
          { limitPrice: level, expiry },
          { triggerPrice: level, expiry },
          { triggerPrice: level, limitPrice: level * pick(0.99, 1, 1.01), expiry },
        ]
      : [];
  const timed = c.close > 0 ? [{ price: pick("nextOpen", "nextClose", "close", c.low || c.close) }] : [];
  const stops = pick({}, {}, { slStop: 0.04 }, { tslStop: 0.03, tpStop: 0.05 }, { slStop: NaN });
  return { sizeType, size: pick(...SIZES[sizeType]), ...stops, ...pick({}, ...resting, ...timed) };
}

/** Callbacks that act at random, and write all that they see into `seen`. Each simulator needs its own. */
function randomCallbacks(entry, seed, seen) {
  const random = createRandom({ seed, stream: 1000 });
  const pick = (...choices) => choices[random.integer(choices.length)];
  const chance = (probability) => random.uniform() < probability;
  const look = (c) => {
    const { row, col, cash, freeCash, value, openPositions, price, position, entryPrice, pendingOrders } = c;
    seen.push({ row, col, cash, freeCash, value, openPositions, price, position, entryPrice, pendingOrders });
    const { sl, tsl, tp } = c.stops;
    seen.push({ sl: sl.level, tsl: tsl.level, tp: tp.level, slStep: sl.step, tslStep: tsl.step, tpStep: tp.step });
  };
  const moveStop = (c) => {
    const [name, exit] = [pick("sl", "tsl", "tp"), pick(undefined, 0.4)];
    const away = Math.sign(c.position) * (name === "tp" ? 0.03 : -0.03);
    if (chance(0.5)) c.stops[name].set(c.price * (1 + away), { format: "price", exit });
    else c.stops[name].set(pick(0.01, 0.05, NaN), { format: "fraction", exit });
  };
  const callbacks = {
    afterOrder(c, { filled, reason, size, price, fees, type, stopType, effect }) {
      seen.push({ filled, reason, size, price, fees, type, stopType, effect });
      look(c);
      if (c.position !== 0 && chance(0.3)) moveStop(c);
      if (chance(0.05)) c.cancelOrders();
      if (filled && chance(0.1)) c.earn(-1);
    },
    adjust: (c) => void (chance(0.1) && moveStop(c)),
    afterBar: look,
  };
  if (entry === fromOrderFunction)
    callbacks.orderFunction = (c) => {
      for (let orders = pick(0, 0, 0, 0, 1, 2); orders > 0; orders--) {
        const terms = randomTerms(c, pick);
        seen.push({ filled: c.order({ ...terms, size: pick(1, -1) * terms.size })?.filled });
      }
    };
  else if (entry === fromSignals && chance(0.5))
    callbacks.signal = (c) => ({ ...c.signals, ...(chance(0.5) && randomTerms(c, pick)) });
  return callbacks;
}

/** A run whose `optionsFor(seen)` gives its `options`, with fresh callbacks if it has any. */
export function fullRun(seed, columns = undefined) {
  // In some runs, many columns with all types of size compete for one pot of cash.
  const crowded = seed % 12 === 0 && columns === undefined;
  const { entry, options, draw } = marketRun(seed, undefined, crowded ? 6 : columns);
  if (crowded) Object.assign(options, { cashSharing: true, groupBy: true });
  delete options.conventions;
  if (!options.cashSharing) delete options.groupBy;
  addAccountTerms(options, draw);
  addStops(options, draw);
  if (entry === fromOrderFunction) draw.maybe(0.2, "direction", () => draw.pick("longOnly", "shortOnly"));
  else addOrderTerms(entry, options, draw, crowded);
  addStrategy(entry, options, draw);
  const callsBack = entry === fromOrderFunction || draw.chance(0.15);
  return {
    entry,
    options,
    optionsFor: (seen) => ({ ...options, ...(callsBack && randomCallbacks(entry, seed, seen)) }),
  };
}
