import { plotPrices } from "@quantvine/plot";
import { count } from "../compute/format.js";
import type { Job } from "../compute/job.js";
import { chooseSymbol, readMarket, select } from "../compute/market.js";

const FINDINGS = { gap: "Gap", impossible: "Impossible bar", jump: "Jump" };

export default async function pricesPage(job: Job): Promise<void> {
  const all = await readMarket(job);
  const data = chooseSymbol(job, all, select);
  job.form.close();

  job.program.add("const [quality] = data.quality().symbols;");
  const { symbols, issues } = data.quality();
  const quality = symbols[0]!;
  job.facts([
    ["Bars with a close", quality.bars, "quality.bars", count],
    ["Bars a year", data.index.periodsPerYear, "data.index.periodsPerYear", count],
    ["Missing closes", quality.missing, "quality.missing", count],
    ["Gaps, holidays too", quality.gaps, "quality.gaps", count],
    ["Impossible bars", quality.impossible, "quality.impossible", count],
    ["Jumps, as at a split", quality.jumps, "quality.jumps", count],
  ]);
  job.note(...all.notes, ...all.detected.flatMap(({ notes }) => notes));
  job.figure(quality.symbol, plotPrices(data, { height: 460 }));

  for (const { notes, file, columns, ignored, ...choices } of all.detected.slice(0, 5)) {
    const rows = [
      ...Object.entries(choices).flatMap(([name, value]) =>
        value === undefined ? [] : [[name, JSON.stringify(value)]],
      ),
      ...Object.entries(columns).map(([part, headings]) => [`column for ${part}`, headings.join(", ")]),
      ...(ignored.length > 0 ? [["ignored columns", ignored.join(", ")]] : []),
    ];
    job.table(`How ${file} was read`, ["What", "Taken as"], rows, { half: true });
  }
  if (issues.length > 0) {
    const gravest = [...issues.filter(({ kind }) => kind !== "gap"), ...issues.filter(({ kind }) => kind === "gap")];
    const rows = gravest.map(({ time, kind, detail }) => [
      data.index.format(data.index.rowAtOrAfter(time)),
      FINDINGS[kind],
      detail,
    ]);
    job.table("What may be wrong", ["Bar", "Finding", "Detail"], rows, {
      half: true,
      caption: "The first hundred of each kind. A holiday counts as a gap.",
    });
  }
  job.download("prices", new TextDecoder().decode(await all.toBytes({ format: "csv" })));
}
