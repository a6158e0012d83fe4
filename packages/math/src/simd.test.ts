import { expect, test, vi } from "vitest";
import { createRandom } from "./random.js";
import { formula, withoutSimd } from "./simd.js";
import { usesSimd } from "./simd/machines.js";
import { currentMachine } from "./simd/machines.js";

const random = createRandom({ seed: 1 });
const draw = (count, make) => Float64Array.from({ length: count }, make);
const special = [0, -0, 1, -1, NaN, Infinity, -Infinity, 5e-324, 1e-310, 2.3e-308, 1.7e308, -1e300, -2];
const edges = [699.9, 700, 709.7, 709.8, 1500, -700, -708.5, -740, -745, -746, -1500, 1e-17, -1e-17, -1 + 1e-16];
const points = Float64Array.from([
  ...special,
  ...edges,
  ...draw(6000, () => 4 * random.uniform() - 2),
  ...draw(3000, () => 1500 * random.uniform() - 750),
  ...draw(3000, () => Math.sign(random.normal()) * 10 ** (600 * random.uniform() - 300)),
  ...draw(3000, () => 1 + random.normal() * 10 ** (-16 * random.uniform())),
]);

test("SIMD is in use, and can be left", () => {
  expect([usesSimd(), withoutSimd(usesSimd), usesSimd()]).toEqual([true, false, true]);
});

test.each(["exp", "expm1", "log", "log1p", "sqrt", "abs"])("%s agrees with Math to the last two bits", (name) => {
  const f = formula({ inputs: ["x"], results: [`${name}(x)`] });
  const [values] = f.map({ x: points });
  const wrong = points.filter((x, i) => {
    const expected = Math[name](x);
    if (!Number.isFinite(expected)) return !Object.is(values[i], expected);
    return !(Math.abs(values[i] - expected) <= 2 * Number.EPSILON * Math.abs(expected) + 5e-324);
  });
  expect(Array.from(wrong.slice(0, 5))).toEqual([]);
  expect(withoutSimd(() => f.map({ x: points })[0]).every((y, i) => Object.is(y, Math[name](points[i])))).toBe(true);
});

test("a polynomial has the bits of its steps, whether or not one of them is used again", () => {
  const f = formula({
    inputs: ["x"],
    parameters: ["a"],
    definitions: `
      y = x + 1
      inner = 3 + y * (a + y * (a * a + y * 7))`,
    results: ["a + x * (2 + x * (a + x * 5))", "1 + y * (2 + y * inner)", "inner * y", "4 + y * (6 + x * (8 + x * a))"],
  });
  for (const rows of [1, 15, 16, 17, 129, 2049]) {
    const [x, a] = [draw(rows, () => random.normal()), 0.3];
    const inner = (y) => 3 + y * (a + y * (a * a + y * 7));
    const expected = [
      x.map((z) => a + z * (2 + z * (a + z * 5))),
      x.map((z) => 1 + (z + 1) * (2 + (z + 1) * inner(z + 1))),
      x.map((z) => inner(z + 1) * (z + 1)),
      x.map((z) => 4 + (z + 1) * (6 + z * (8 + z * a))),
    ];
    expect(f.map({ x }, [a])).toEqual(expected);
    expect(withoutSimd(() => f.map({ x }, [a]))).toEqual(expected);
  }
});

test("the twin gives the same bits for arithmetic, at every length around the block sizes", () => {
  const f = formula({
    inputs: ["x", "y", "unused"],
    parameters: ["a"],
    definitions: `
      square(z) = z * z # a function
      mixed = ifPositive(x - y, min(x, a), max(y, -a))
        / (1 + square(y))`,
    results: ["mixed", "x * y + a * a - 2.5e-1", "x", "x + x"],
  });
  for (const rows of [0, 1, 2, 3, 7, 8, 9, 127, 128, 129, 2047, 2048, 2049, 5001]) {
    const inputs = { x: draw(rows, () => random.normal()), y: draw(rows, () => random.normal()) };
    const { x, y } = inputs;
    const expected = [
      x.map((_, i) => (x[i] > y[i] ? Math.min(x[i], 0.3) : Math.max(y[i], -0.3)) / (1 + y[i] * y[i])),
      x.map((_, i) => x[i] * y[i] + 0.3 * 0.3 - 0.25),
      x,
      x.map((value) => 2 * value),
    ];
    for (const on of [(work) => work(), withoutSimd]) {
      const same = on(() => f.map(inputs, [0.3])).map((column, k) => column.every((v, i) => v === expected[k][i]));
      expect(same).toEqual([true, true, true, true]);
      on(() => f.sum(inputs, [0.3])).forEach((sum, k) =>
        expect(sum).toBeCloseTo(
          expected[k].reduce((a, b) => a + b, 0),
          9,
        ),
      );
    }
  }
});

test.each([
  "exp(a * x) / (a + x)",
  "expm1(a * x) * log(a + x) - log1p(a / x)",
  "sqrt(a * x) + abs(a - x)",
  "softplus(a * x - 0.35) + logAddExp(a * x, 0.5 * a * a / 0.7)",
  "log1mExp(-a * x) + logExpm1(a * x) + min(a, x) * max(a * a, x)",
])("the derivative of %s matches differences, also where a smooth function changes branch", (text) => {
  const f = formula({ inputs: ["x"], parameters: ["a"], results: [text, `derivative(${text}, a)`] });
  const x = Float64Array.of(0.01, 0.5, 0.9, 3);
  const [above, below] = [0.7 + 1e-6, 0.7 - 1e-6].map((a) => f.map({ x }, [a])[0]);
  f.map({ x }, [0.7])[1].forEach((slope, i) => expect(slope).toBeCloseTo((above[i] - below[i]) / 2e-6, 7));
});

test("memory does not grow, and a getter may run a formula of its own", () => {
  const { buffer } = currentMachine().heap;
  const size = buffer.byteLength;
  const double = formula({ inputs: ["x"], results: ["2 * x"] });
  const x = new Float64Array(1_000_000).fill(1);
  const inputs = {
    x,
    get y() {
      return double.map({ x })[0];
    },
  };
  expect(formula({ inputs: ["x", "y"], results: ["x + y"] }).sum(inputs)).toEqual([3_000_000]);
  expect(currentMachine().heap.buffer === buffer && buffer.byteLength).toBe(size);
  expect(size).toBeLessThan(2 ** 20);
});

test("mistakes are refused", () => {
  const x = Float64Array.of(1);
  const run =
    (text, inputs = { x, y: x }) =>
    () =>
      formula({ inputs: ["x", "y"], results: [text] }).map(inputs);
  expect(run("x + z")).toThrow('uses "z"');
  expect(run("exp(x, y)")).toThrow("2 arguments");
  expect(run("(x + y")).toThrow('unexpected "end"');
  expect(run("x y")).toThrow('unexpected "y"');
  expect(run("x + y", { x, y: new Float64Array(2) })).toThrow("one length");
});

test("the twin serves where WebAssembly is missing", async () => {
  vi.resetModules();
  const fresh = await import("./simd.js");
  const machines = await import("./simd/machines.js");
  vi.stubGlobal("WebAssembly", undefined);
  const used = machines.usesSimd();
  vi.unstubAllGlobals();
  expect(used).toBe(false);
  expect(fresh.formula({ inputs: ["x"], results: ["exp(x)"] }).sum({ x: Float64Array.of(1) })).toEqual([Math.exp(1)]);
});
