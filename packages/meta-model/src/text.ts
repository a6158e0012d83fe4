// The results in words and tables.
import { percent, printable, textTable } from "@quantvine/core/internal";
import { metrics, type Portfolio } from "@quantvine/portfolio";
import { formatFigure, measureAll, titleOf } from "@quantvine/portfolio/internal";
import { DEFAULT_METRICS } from "@quantvine/research";
import type { MetaModelFigures, MetaModelResults } from "./results.js";
import type { Study } from "./study.js";

/** An annual figure is NaN where the year is not known. */
const figuresOf = (portfolio: Portfolio, names: readonly string[]): Float64Array[] =>
  measureAll(
    portfolio,
    names.map((name) => metrics.get(name)),
    "metaModel",
    false,
  );

export function summarize(figures: MetaModelFigures, { terms, bases, predictions, prices, lessons }: Study): string[] {
  const { comparison, accuracy, majorityAccuracy, leaderAccuracy, scoredRows, switches } = figures;
  const { index } = prices.close;
  const startRow = lessons[0]!.tested[0]!;
  const returns = figuresOf(comparison, ["totalReturn"])[0]!;
  const own = returns.subarray(1, 1 + bases.length);
  const best = own.indexOf(Math.max(...own));
  const show = (value: number | undefined): string => formatFigure("totalReturn", value ?? NaN);
  const late = figures.bases.filter((_, base) => bases[base]!.late);
  const skipped = predictions.subarray(startRow).filter(Number.isNaN).length;
  const early = terms.bases.some(({ chosenAt }) => index.dated && chosenAt >= index.times[startRow]!);
  return [
    `From ${index.format(startRow)} to ${index.format(index.length - 1)} the meta-model returned ${show(returns[0])} with ${switches} ${switches === 1 ? "switch" : "switches"}, against ${show(own[best])} for the best base in hindsight (${figures.bases[best]}), ${show(returns.at(-2))} for the equal mix and ${show(returns.at(-1))} for following the current leader.`,
    `It named the target on ${percent(accuracy, 1)} of ${scoredRows} rows, against ${percent(majorityAccuracy, 1)} for the training window's majority and ${percent(leaderAccuracy, 1)} for the current leader.`,
    terms.nSteps < terms.window &&
      `${terms.window - terms.nSteps} of the ${terms.window} rows behind each target are already past, so the majority is easy to beat without foresight. Judge by the accounts, or set nSteps to ${terms.window}.`,
    skipped > 0 &&
      `${skipped} later rows had no prediction, for want of features or training rows, and kept the base before.`,
    late.length > 0 &&
      `What filled inside a bar, such as a stop, was followed only after that bar, so these differ from their own backtests: ${late.join("; ")}.`,
    early && "The bases were picked on prices that were then traded, so this is not out of sample.",
  ].filter((sentence) => sentence !== false);
}

export function showResults({ comparison, bases, report, confusion, findings }: MetaModelResults): string {
  const figures = figuresOf(comparison, DEFAULT_METRICS);
  const accounts = comparison.groups.map(({ strategy }, group) => [
    String(strategy),
    ...DEFAULT_METRICS.map((name, m) => formatFigure(name, figures[m]![group]!)),
  ]);
  const classes = report
    .toArray()
    .map(({ base, precision, recall, f1, support }, k) => [
      `${k} ${base}`,
      ...[precision, recall, f1].map((score) => percent(score, 1)),
      ...[support, ...confusion[k]!].map(String),
    ]);
  return [
    textTable([["", ...DEFAULT_METRICS.map(titleOf)], ...accounts]),
    textTable([["Target", "Precision", "Recall", "F1", "Rows", ...bases.map((_, k) => `Predicted ${k}`)], ...classes]),
    findings.map(printable).join("\n"),
  ].join("\n\n");
}
