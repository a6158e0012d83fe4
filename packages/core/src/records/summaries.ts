// The fields of a summary of records. They are those that `describe` and `valueCounts` give for a frame.
import { checkBoolean } from "../checks.js";
import { toNumbers } from "../frame/convert.js";
import { checkProbability, quantileOf } from "../kernels/quantiles.js";
import { reducers, varianceOf } from "../kernels/reducers.js";
import { resolveDdof } from "../kernels/window.js";
import { shortPercent } from "../text-table.js";
import { valueOf, type FieldData, type Fields } from "./fields.js";
import type { Partition } from "./partition.js";
import type { DescribeOptions, ValueCountOptions } from "./summary-types.js";

export function describeField(values: Float64Array, groups: Partition, options: DescribeOptions): Fields {
  const place = "describe";
  const ddof = resolveDdof(options, place);
  const parts = groups.labels.map((_, group) => groups.part(values, group));
  const each = (reducer: (part: Float64Array, group: number) => number): Float64Array =>
    Float64Array.from(parts, reducer);
  const levels = toNumbers(options.quantiles ?? [0.25, 0.5, 0.75], { place, argument: "quantiles" });
  const quantiles = Array.from(levels, (q, i): [string, Float64Array] => {
    checkProbability(q, place, `quantiles[${i}]`);
    return [shortPercent(q, 15), each((part) => quantileOf(part, q))];
  });
  return {
    col: each((_, group) => group),
    count: each(reducers.count),
    mean: each(reducers.mean),
    std: each((part) => Math.sqrt(varianceOf(part, ddof))),
    min: each(reducers.min),
    ...Object.fromEntries(quantiles),
    max: each(reducers.max),
  };
}

const ascending = (a: number, b: number): number => (a < b ? -1 : a > b ? 1 : +Number.isNaN(a) - +Number.isNaN(b));

export function countValues(field: FieldData, groups: Partition, { keepNaN = false }: ValueCountOptions): Fields {
  checkBoolean(keepNaN, { place: "valueCounts", argument: "keepNaN" });
  const rows = groups.labels.flatMap((_, col) => {
    const counts = new Map<unknown, number>();
    let total = 0;
    for (const i of groups.positions(col)) {
      const value = valueOf(field, i);
      if (Number.isNaN(value) && !keepNaN) continue;
      counts.set(value, (counts.get(value) ?? 0) + 1);
      total++;
    }
    return Array.from(counts, ([value, count]) => ({ col, value, count, share: count / total })).sort((a, b) =>
      ascending(a.value as number, b.value as number),
    );
  });
  const numbers = (name: keyof (typeof rows)[number]): Float64Array =>
    Float64Array.from(rows, (row) => row[name] as number);
  const value =
    rows.every((row) => typeof row.value === "number") && (field instanceof Float64Array || rows.length > 0)
      ? numbers("value")
      : { codes: Uint32Array.from(rows.keys()), values: rows.map((row) => row.value) };
  return { col: numbers("col"), value, count: numbers("count"), share: numbers("share") };
}
