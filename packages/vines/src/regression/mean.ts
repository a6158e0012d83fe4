// The mean of a conditional distribution. It is NaN in the rows where it cannot be had.
import { Uniforms } from "@quantvine/copulas/internal";
import { normalCdf, normalPdf } from "@quantvine/math/special";
import type { Law } from "../mixed/law.js";
import { place, valuesBetween } from "../mixed/margins.js";
import type { MarginQuantiles } from "./margin-quantiles.js";
import { tailAreas } from "./tail-areas.js";

/** The integral covers this many normal scores on either side, which leaves out 4e-28 of the probability. */
const REACH = 11;
/** How often the step is halved for a continuous margin, before its cdf is integrated instead; and for counts. */
const [HALVINGS, COUNT_HALVINGS] = [3, 7];
/** Errors, as shares of the mean distance from the median: the one aimed at, and the most that counts may have. */
const [AIM, ACCEPTED] = [1e-6, 1e-3];
/** The most that the furthest points may add, on the same scale. Nothing is known of what lies beyond them. */
const TAIL = 1e-4;
/** The most values of a discrete response that are summed. With more, the integral is as good, and quicker. */
const MOST_VALUES = 5000;
const POINTS_AT_ONCE = 8192;

/** For each row, the quantiles at the levels `Φ(score)`, one row after another. */
function quantilesAt(
  law: Law,
  table: MarginQuantiles,
  rows: readonly number[],
  scores: readonly number[],
): { y: Float64Array; floored: Uint8Array } {
  const size = rows.length * scores.length;
  const [owners, nodes, floored] = [new Int32Array(size), new Int32Array(size), new Uint8Array(size)];
  for (let i = 0; i < size; i++) {
    owners[i] = rows[Math.floor(i / scores.length)]!;
    nodes[i] = i % scores.length;
  }
  const levels = Uniforms.of({
    p: Float64Array.from(scores, (z) => normalCdf(z)),
    q: Float64Array.from(scores, (z) => normalCdf(-z)),
  });
  return { y: table.quantiles(law.take(owners).quantile(levels.take(nodes), floored)), floored };
}

/**
 * `∫ Q(Φ(z)) φ(z) dz` for the conditional quantile function Q, by the trapezoid rule with ever finer steps. The points
 * follow the distribution however narrow or far out it is, and for a smooth Q each halving doubles the digits.
 */
function integrate(law: Law, table: MarginQuantiles, rows: readonly number[], means: Float64Array): void {
  const [medians, sums, spreads, doubts] = [0, 1, 2, 3].map(() => new Float64Array(means.length)) as [
    Float64Array,
    Float64Array,
    Float64Array,
    Float64Array,
  ];
  quantilesAt(law, table, rows, [0]).y.forEach((median, i) => (medians[rows[i]!] = median));
  const { margin } = table;
  const wholeScores = Array.from({ length: 2 * REACH + 1 }, (_, k) => k - REACH);
  const hasLightTails = (row: number): boolean => doubts[row]! <= TAIL * spreads[row]! && spreads[row]! < Infinity;
  const rounding = (row: number): number => 4 * Number.EPSILON * Math.abs(medians[row]!);
  for (let level = 0; level <= (margin.discrete ? COUNT_HALVINGS : HALVINGS) && rows.length > 0; level++) {
    const step = 2 ** -level;
    const scores =
      level === 0 ? wholeScores : Array.from({ length: REACH / step }, (_, k) => (2 * k + 1) * step - REACH);
    const weights = scores.map((z) => step * normalPdf(z));
    const open: number[] = [];
    const stride = Math.ceil(POINTS_AT_ONCE / scores.length);
    for (let start = 0; start < rows.length; start += stride) {
      const some = rows.slice(start, start + stride);
      const { y, floored } = quantilesAt(law, table, some, scores);
      some.forEach((row, i) => {
        let sum = sums[row]! / 2;
        let spread = spreads[row]! / 2;
        let doubt = doubts[row]! / 2;
        for (let k = 0, at = i * scores.length; k < scores.length; k++, at++) {
          const term = weights[k]! * (y[at]! - medians[row]!);
          sum += term;
          spread += Math.abs(term);
          if (floored[at] || Math.abs(scores[k]!) > REACH - 0.5) doubt += Math.abs(term);
          if (floored[at] && scores[k] === 0) doubt = Infinity;
        }
        const change = Math.abs(sum - sums[row]!);
        sums[row] = sum;
        spreads[row] = spread;
        doubts[row] = doubt;
        const allowed = (level === COUNT_HALVINGS ? ACCEPTED : AIM) * spread + rounding(row);
        if (level === 0 || change > allowed) open.push(row);
        else if (hasLightTails(row)) means[row] = medians[row]! + sum;
      });
    }
    rows = open;
  }
  for (const row of margin.discrete ? [] : rows.filter(hasLightTails)) {
    const ends = quantilesAt(law, table, [row], wholeScores).y;
    means[row] = medians[row]! + tailAreas(law, row, margin, ends, 0.1 * AIM * spreads[row]! + rounding(row));
  }
}

/** `y₀ + Σ (yₖ₊₁ - yₖ) P(Y > yₖ)` over the values that can occur. Returns the rows that have too many. */
function sumValues(law: Law, table: MarginQuantiles, rows: readonly number[], means: Float64Array): number[] {
  const { margin } = table;
  const ends = quantilesAt(law, table, rows, [-REACH, REACH]).y;
  const wide: number[] = [];
  const lists = new Map<string, number[] | undefined>();
  let terms = { owners: [] as number[], values: [] as number[], gaps: [] as number[] };
  const flush = (): void => {
    const { owners, values, gaps } = terms;
    const { q } = law.take(owners).cdf(place(margin, Float64Array.from(values)).at);
    for (let i = 0; i < q.length; i++) means[owners[i]!]! += gaps[i]! * q[i]!;
    terms = { owners: [], values: [], gaps: [] };
  };
  rows.forEach((row, i) => {
    const [low, high] = [ends[2 * i]!, ends[2 * i + 1]!];
    const key = `${low} ${high}`;
    const values = lists.get(key) ?? valuesBetween(margin, low, high, MOST_VALUES);
    if (margin.definition.type !== "integer") lists.set(key, values);
    if (!values) return void wide.push(row);
    means[row] = low;
    for (let k = 1; k < values.length; k++) {
      terms.owners.push(row);
      terms.values.push(values[k - 1]!);
      terms.gaps.push(values[k]! - values[k - 1]!);
    }
    if (terms.owners.length >= POINTS_AT_ONCE) flush();
  });
  if (terms.owners.length > 0) flush();
  return wide;
}

export function conditionalMeans(law: Law, table: MarginQuantiles, count: number): Float64Array {
  const means = new Float64Array(count).fill(NaN);
  const all = [...means.keys()];
  const rows = table.margin.discrete ? sumValues(law, table, all, means) : all;
  if (rows.length > 0) integrate(law, table, rows, means);
  return means;
}
