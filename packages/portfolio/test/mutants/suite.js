// The checks that a mutant must pass, as a list of functions. It stands in for vitest, whose start would cost more than
// most mutants do.
export { expect } from "vitest";

const [groups, checks] = [[], []];

const withEach = (define) =>
  Object.assign(define, {
    each: (cases) => (name, body) =>
      cases.forEach((item) => define(name, () => (Array.isArray(item) ? body(...item) : body(item)))),
  });

export const describe = withEach((_, body) => groups.push(body));
export const test = withEach((_, body) => checks.push(body));

/** Some groups run the simulator to set their tests up. That waits until here, so that it does not count as loading. */
export function collect() {
  for (const group of groups) group();
  return checks;
}
