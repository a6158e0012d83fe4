import { expect, test } from "vitest";
import { createRandom, Xoshiro } from "./random.js";
import { simdUniforms } from "./simd-uniforms.js";

const draw = (count, next) => Array.from({ length: count }, next);
const mean = (values) => values.reduce((a, b) => a + b) / values.length;

test("gives the published outputs of xoshiro128** for the state 1, 2, 3, 4", () => {
  const generator = new Xoshiro(Int32Array.of(1, 2, 3, 4));
  expect(draw(6, () => generator.next())).toEqual([11520, 0, 5927040, 70819200, 2031721883, 1637235492]);
});

test("the first draws of neighbouring seeds and streams are distinct and uniform", () => {
  const firsts = draw(40_000, (_, i) => createRandom({ seed: i % 200, stream: Math.floor(i / 200) }).uniform());
  expect(new Set(firsts).size).toBe(firsts.length);
  const gap = Math.max(...firsts.toSorted((a, b) => a - b).map((u, i) => Math.abs(u - i / firsts.length)));
  expect(gap).toBeLessThan(1.63 / Math.sqrt(firsts.length)); // Kolmogorov's 1% point
  expect(createRandom({ seed: 7, stream: 1 }).uniform()).toBe(firsts[207]);
});

test("normals have the first four moments of the standard normal, within four standard errors", () => {
  const random = createRandom({ seed: 1 });
  const sample = draw(200_000, () => random.normal());
  for (const [power, expected, variance] of [
    [1, 0, 1],
    [2, 1, 2],
    [3, 0, 15],
    [4, 3, 96],
  ]) {
    expect(Math.abs(mean(sample.map((z) => z ** power)) - expected)).toBeLessThan(
      4 * Math.sqrt(variance / sample.length),
    );
  }
});

test("integers are unbiased where the count does not divide 2^32", () => {
  const random = createRandom({ seed: 2 });
  expect(mean(draw(100_000, () => Number(random.integer(3 * 2 ** 30) < 2 ** 30)))).toBeCloseTo(1 / 3, 2);
  expect(() => random.integer(0)).toThrow(/count must be a whole number/);
});

test.each([511, 512, 513, 4096, 4097, 10_000])(
  "filling %i uniforms gives those of single draws, and the same state",
  (count) => {
    for (const seed of [0, 1, -7, 2 ** 40]) {
      const [quick, plain] = [createRandom({ seed }), createRandom({ seed })];
      expect(quick.normal()).toBe(plain.normal());
      const out = new Float64Array(count + 1).subarray(1);
      quick.fill(out);
      expect(out.findIndex((u) => u !== plain.uniform())).toBe(-1);
      expect(quick.state).toEqual(plain.state);
    }
  },
);

test("SIMD makes all the whole blocks of a fill", () => {
  expect(simdUniforms(Int32Array.of(1, 2, 3, 4), new Float64Array(5000))).toBe(4608);
});
