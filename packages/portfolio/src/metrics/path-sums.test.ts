import { createRandom } from "@quantvine/math";
import { expect, test } from "vitest";
import { fromOrders } from "../index.js";
import { plainPathSums, simdPathSums } from "./path-sums.js";

/** Holds, shorts, flat stretches and several entries on a row, with holdings of every length. */
function randomRun(seed, rows) {
  const random = createRandom({ seed });
  const [share, drift] = [[0.01, 0.2, 1][seed % 3], 0.004 * random.normal()];
  let price = 100;
  const close = new Float64Array(rows).map(() => (price *= Math.exp(drift / Math.sqrt(rows) + 0.01 * random.normal())));
  const size = close.map(() => (random.uniform() < share ? [0, 0, 1, 0.4, -0.3][random.integer(5)] : NaN));
  const options = { close, size, sizeType: "targetPercent", price: "close", multiplier: 1 + (seed % 2), fees: 1e-4 };
  const pf = fromOrders(seed % 5 ? options : { ...options, cashEarnings: 0.001, slStop: 0.005 });
  const [{ ledger, initCash, columns }] = pf.results.books;
  return { pf, path: { ledger, initCash, mark: columns[0].market.mark, multiplier: columns[0].multiplier } };
}

test("the sums are those of the value series, and SIMD gives the plain loop's bits", () => {
  for (let seed = 0; seed < 300; seed++) {
    const { pf, path } = randomRun(seed, 2 + ((seed * 7) % 400));
    const sums = plainPathSums(path);
    expect(simdPathSums(path), `seed ${seed}`).toEqual(sums);

    const values = [path.initCash, ...pf.value().column(0)];
    const returns = values.slice(1).map((value, t) => value / values[t] - 1);
    const shares = values.map((value, t) => value / Math.max(...values.slice(0, t + 1)));
    expect(sums.worst, `seed ${seed}`).toBe(Math.min(...shares));
    expect(sums.lastValue).toBe(values.at(-1));
    expect(sums.sum).toBeCloseTo(
      returns.reduce((sum, change) => sum + change, 0),
      13,
    );
    expect(sums.squares).toBeCloseTo(
      returns.reduce((sum, change) => sum + change * change, 0),
      14,
    );
  }
});

test("a path that does not fit WebAssembly's memory is left to the plain loop", () => {
  const full = randomRun(3, 2 ** 17).path;
  expect(simdPathSums(full)).toEqual(plainPathSums(full));
  expect(simdPathSums(randomRun(3, 2 ** 17 + 1).path)).toBeUndefined();
  expect(simdPathSums(randomRun(2, 2 ** 15).path)).toBeUndefined();
});
