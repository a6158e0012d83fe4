// What is done to prices before a page analyses them, here and in the page's code.
import { dropNaN, reindex } from "@quantvine/core";
import { createData, type Data } from "@quantvine/data";
import { ADJUST_LABEL, type Job } from "./job.js";

/** Asks whether to adjust for splits and dividends, if that would change a price. */
export function askAdjustment(job: Job, data: Data): Data {
  const adjusted = data.adjust({ missing: "keep" });
  const changed = data.symbols.filter((_, col) =>
    adjusted.close.column(col).some((price, row) => Math.abs(price / data.close.columns[col]![row]! - 1) > 1e-6),
  );
  if (changed.length === 0 || !job.form.flag("adjust", ADJUST_LABEL, true, { hint: "For splits and dividends" }))
    return data;
  job.program.add('data = data.adjust({ missing: "keep" });');
  job.adjusted = changed;
  return adjusted;
}

/** Leaves out the rows in which no symbol has a price, such as holidays, so that windows count real bars. */
export function dropBlankRows({ program }: Job, data: Data): Data {
  const priced = dropNaN(data.close, { how: "all" });
  if (priced.rows === data.close.rows || priced.rows === 0) return data;
  program
    .import("core", "dropNaN", "reindex")
    .import("data", "createData")
    .add(
      "{",
      "  // Rows without a price are left out.",
      '  const priced = dropNaN(data.close, { how: "all" });',
      "  const fields = data.fields.map((name) => [name, reindex(data.field(name), priced)]);",
      "  data = createData(Object.fromEntries(fields));",
      "}",
    );
  const fields = Object.fromEntries(data.fields.map((name) => [name, reindex(data.field(name), priced)]));
  return createData({ ...fields, close: priced });
}
