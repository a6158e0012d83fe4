// Random runs that mix the options of docs/markets.md into those of `randomRun`.
import { frame, isFrame, perColumn } from "@quantvine/core";
import { randomRun, ROWS } from "./random-run.js";

const HOUR = 3_600_000;
const FIELDS = ["open", "high", "low", "close"];

/** Changes every price in place, those of a `price` array too. */
function changePrices(options, change) {
  const isOwnArray = isFrame(options.price) && FIELDS.every((name) => options[name] !== options.price);
  for (const name of isOwnArray ? ["price", ...FIELDS] : FIELDS)
    options[name]?.columns.forEach((prices, col) =>
      prices.set(prices.map((price, row) => change(price, row, col, name))),
    );
}

/** Turns the prices into raw ones, and returns for each column and row the shares that one has become. */
export function addSplits(options, { numbers }) {
  const ratios = (options.splitRatio = numbers(...Array(12).fill(1), 0, NaN, 2, 0.5, 1.5, 0.8));
  const lacks = (name, row, col) => Number.isNaN(options[name]?.columns[col][row] ?? NaN);
  // A bar without an open or a close cannot take a split, nor come between one and its first price.
  changePrices(options, (price, row, col) => (lacks("open", row, col) && lacks("close", row, col) ? NaN : price));
  const shares = ratios.columns.map((column) => {
    let product = 1;
    return column.map((ratio) => (product *= ratio || 1));
  });
  changePrices(options, (price, row, col) => price / shares[col][row]);
  return shares;
}

function addFutures(options, { pick, chance, numbers }) {
  const isFuture = options.close.columns.map((_, col) => col === 0 || chance(0.5));
  const margins = numbers(20, 20, 60, NaN).columns.map((column, col) =>
    isFuture[col] ? column.with(0, 20) : column.fill(NaN),
  );
  options.marginPerUnit = chance(0.3)
    ? frame(margins, { index: options.close.index })
    : perColumn(isFuture.map((is) => (is ? pick(8, 30, 150) : NaN)));
  options.margin = true;
  const shift = pick(0, 0, 100, 130);
  if (shift) changePrices(options, (price, _, col) => (isFuture[col] ? Number((price - shift).toFixed(6)) : price));
}

/** One column halts for a while, or ends: without prices, or at 0. */
function addEnding(options, { pick, varied, maybe }) {
  const [ended, from] = [pick(0, options.close.cols - 1), pick(9, 17, 26)];
  const [to, last] = pick([from + 3, NaN], [from + 8, NaN], [ROWS, NaN], [ROWS, options.marginPerUnit ? NaN : 0]);
  const isOver = (row, name) => row > from || (row === from && (name === "low" || name === "close"));
  changePrices(options, (price, row, col, name) => (col === ended && isOver(row, name) && row < to ? last : price));
  maybe(0.6, "delistAfter", () => pick(varied(1, 2, 5), "15 hours", "2 days", Infinity));
}

/** Three finer bars for each bar, which go by way of its extremes. A few miss one of them, or have no prices. */
function finerBarsOf(options, { numbers }) {
  const [ways, gaps] = [numbers(1, 1, 1, 1, -1, -1, -1, -1, 0).columns, numbers(0, 0, 0.3).columns];
  const index = [...options.close.index.times].flatMap((time) => [time, time + 2 * HOUR, time + 4 * HOUR]);
  const bars = ways.map((column, col) =>
    [...column].flatMap((way, row) => {
      const known = FIELDS.map((name) => options[name]?.columns[col][row]).filter(Number.isFinite);
      if (known.length === 0) return Array(3).fill([NaN, NaN, NaN, NaN]);
      const [high, low] = [Math.max(...known), Math.min(...known)];
      const path = [known[0], way > 0 ? high : low, way < 0 ? high : low, known.at(-1)];
      return [0, 1, 2].map((at) => {
        const [open, close] = [path[at] + (at === 1 ? gaps[col][row] * (path[2] - path[1]) : 0), path[at + 1]];
        return [open, Math.max(open, close), Math.min(open, close), close];
      });
    }),
  );
  const field = (part) =>
    frame(
      bars.map((column) => column.map((bar) => bar[part])),
      { index },
    );
  return Object.fromEntries(FIELDS.map((name, part) => [name, field(part)]));
}

function addMarketTerms(options, draw) {
  const { pick, chance, numbers, varied, maybe } = draw;
  const each = (...choices) => perColumn(options.close.columns.map(() => pick(...choices)));
  maybe(0.2, "feePerUnit", () => varied(0.05, 0.3, -0.01));
  maybe(0.2, "minFee", () => varied(0, 1, 4));
  maybe(0.2, "maxFeeRate", () => varied(0.002, 0.02, NaN));
  maybe(0.3, "makerFees", () => varied(0, -0.0002, 0.003, NaN));
  maybe(0.25, "tickSize", () => pick(0.01, 0.25, 1, each(0.05, 0.5, NaN)));
  if (chance(0.3))
    Object.assign(options, { volume: numbers(0, 7, 13, 30, 200, NaN), volumeLimit: varied(0.1, 0.25, 0.25, NaN) });
  maybe(0.15, "cashRate", () => varied(0.05, 0.3, -0.01));
  if (chance(0.2)) {
    options.fxRate = pick(each(0.8, 1.25, NaN), numbers(0.9, 1, 1.04, 1.1, NaN));
    for (const rates of options.fxRate.columns ?? []) rates[0] = 1.02;
  }
  if ((options.limitDelta ?? options.triggerDelta) !== undefined && chance(0.5))
    Object.assign(options, { triggerDelta: varied(0.01, 0.02, NaN), limitDelta: varied(0, 0.002, 0.01, NaN) });
  if (chance(0.25)) addFutures(options, draw);
  if (chance(0.25)) addEnding(options, draw);
  if (chance(0.2)) addSplits(options, draw);
  maybe(0.2, "detail", () => finerBarsOf(options, draw));
}

/** Like `randomRun`. Two in three have options of real markets, and some go on in rows that lie days apart. */
export function marketRun(seed, rowSeed = undefined, columns = undefined) {
  const hours = { 1: 96, 2: 240 }[seed % 12] ?? 6;
  const run = randomRun(seed, rowSeed, columns, (row) => 6 * Math.min(row, 8) + hours * Math.max(row - 8, 0));
  if (seed % 3 !== 0) addMarketTerms(run.options, run.draw);
  return run;
}
