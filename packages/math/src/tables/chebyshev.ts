/** `c0 + x * (c1 + x * (…))` for a formula, with its coefficients' names. */
export function hornerFormula(prefix: string, terms: number, x: string): { names: string[]; text: string } {
  const names = Array.from({ length: terms }, (_, k) => `${prefix}${k}`);
  return { names, text: names.reduceRight((inner, name) => `${name} + ${x} * (${inner})`) };
}

const cosineTables = new Map<number, Float64Array>();

/** The coefficients, from the constant up, of the polynomial that meets `f` at the Chebyshev points of [-1, 1]. */
export function chebyshevPolynomial(f: (x: number) => number, terms: number): number[] {
  const period = 4 * terms;
  if (!cosineTables.has(terms))
    cosineTables.set(
      terms,
      Float64Array.from({ length: period }, (_, i) => Math.cos((2 * Math.PI * i) / period)),
    );
  const cosines = cosineTables.get(terms)!;
  const values: number[] = [];
  const coefficients: number[] = [];
  // The powers of x in Tₖ and Tₖ₋₁. T₋₁ is x, like T₁.
  let current: number[] = [];
  let previous: number[] = [];
  for (let j = 0; j < terms; j++) {
    values.push(f(cosines[2 * j + 1]!));
    coefficients.push(0);
    current.push(j === 0 ? 1 : 0);
    previous.push(j === 1 ? 1 : 0);
  }
  for (let k = 0; k < terms; k++) {
    let sum = 0;
    for (let j = 0, at = k; j < terms; j++, at += 2 * k) {
      if (at >= period) at -= period;
      sum += values[j]! * cosines[at]!;
    }
    const weight = ((k === 0 ? 1 : 2) * sum) / terms;
    for (let j = 0; j < terms; j++) {
      coefficients[j]! += weight * current[j]!;
      previous[j] = (j > 0 ? 2 * current[j - 1]! : 0) - previous[j]!;
    }
    [current, previous] = [previous, current];
  }
  return coefficients;
}
