import { createRandom } from "@quantvine/math";
import { expect, test, vi } from "vitest";
import { fromSignals } from "../index.js";
import { SignalRows } from "../options/signal-rows.js";
import { simd } from "../simd.js";
import { listSignals, plainList, SignalCursor, STRETCH } from "./signal-list.js";

vi.mock("../simd.js", { spy: true });

const LENGTHS = [0, 1, 15, 16, 17, 63, 64, 65, 200, STRETCH - 1, STRETCH, STRETCH + 1, 2 * STRETCH + 70];

function randomSignals(seed, rows) {
  const random = createRandom({ seed });
  const flags = [0, 1, 2, 3].map(() => {
    const share = [undefined, 0, 0.0002, 0.03, 0.5, 1][random.integer(6)];
    return share === undefined ? undefined : new Uint8Array(rows + 3).map(() => random.uniform() < share).subarray(3);
  });
  return new SignalRows(flags, rows);
}

test("SIMD lists the rows that the plain loop does, whatever it listed before", () => {
  expect(simd().flags).toHaveLength(STRETCH);
  for (let seed = 0; seed < 200; seed++) {
    const rows = Math.min(LENGTHS[(5 * seed) % LENGTHS.length], STRETCH);
    const start = seed % 3;
    const signals = randomSignals(seed, start + rows);
    expect(listSignals(signals, start, rows).join(), `seed ${seed}`).toBe(plainList(signals, start, rows).join());
  }
});

test("cursors that take turns each meet their own signals, across stretches and in a continued run", () => {
  for (let seed = 0; seed < 40; seed++) {
    const [rows, firstRow] = [LENGTHS[seed % LENGTHS.length], seed % 2 ? 77 : 0];
    const both = [randomSignals(seed, rows), randomSignals(-seed - 1, rows)];
    const cursors = both.map((signals) => new SignalCursor(signals, firstRow));
    let wrong = 0;
    for (let row = 0; row < rows; row++)
      cursors.forEach((cursor, i) => (wrong += cursor.at(firstRow + row) !== both[i].at(row)));
    expect(wrong, `seed ${seed}`).toBe(0);
    expect(cursors[0].seek(firstRow + rows)).toBe(firstRow + rows);
    cursors[0].close();
  }
});

test.each([2, 16, 128, 255])("an unchecked flag of %i is refused wherever it lies", (value) => {
  for (const row of [0, 7, 16, 98, 99]) {
    const flags = new Uint8Array(100).fill(value, row, row + 1);
    const refuse = () => {
      throw new Error("refused");
    };
    const signals = new SignalRows([new Uint8Array(100), undefined, undefined, flags], 100, refuse);
    expect(() => listSignals(signals, 0, 100)).toThrow("refused");
    expect(() => plainList(signals, 0, 100)).toThrow("refused");
  }
});

test("a long backtest gives the same bits where WebAssembly is missing", () => {
  const random = createRandom({ seed: 5 });
  const rows = 2 * STRETCH + 5;
  let price = 100;
  const close = new Float64Array(rows).map(() => (price *= Math.exp(0.01 * random.normal())));
  const [entries, exits] = [0, 1].map(() => new Uint8Array(rows).map(() => random.uniform() < 0.02));
  const figures = () => {
    const pf = fromSignals({ close, entries, exits, fees: 0.001, periodsPerYear: 252 });
    return [pf.orders.field("row"), pf.metric("sharpeRatio"), pf.metric("maxDrawdown")];
  };
  const quick = figures();
  expect(quick[0].length).toBeGreaterThan(250);
  const missing = vi.fn(() => null);
  vi.mocked(simd).withImplementation(missing, () => void expect(figures()).toEqual(quick));
  expect(missing).toHaveBeenCalled();
});
