import { QuantvineError, restoreSettings, snapshotSettings, type Prices } from "@quantvine/core";
import { checkOptions, labelText } from "@quantvine/core/internal";
import { execute } from "@quantvine/execution";
import type { RunOptions } from "@quantvine/research";
import { pricesOf, type Step } from "@quantvine/research/internal";
import { CHOICE_OPTIONS, termsOf, type ChoiceOptions } from "./options.js";
import { resultsOf, type MetaModelResults } from "./results.js";
import { Study } from "./study.js";

/** Options of {@link metaModel}. */
export interface MetaModelOptions extends ChoiceOptions, Pick<RunOptions, "signal"> {
  /** Loaded data, or `{ close, … }` of frames. */
  data: Prices;
  /** Called at the start and after each window, with counts of windows. */
  onProgress?: RunOptions["onProgress"];
}

const place = "metaModel";

/** Why no window made a prediction. */
function whyIdle({ terms, prices, features, leaders, minTrainRows }: Study): string {
  const { index, rows } = prices.close;
  if (index.dated && terms.chosenAt >= index.times[rows - 1]!)
    return "the bases were picked on prices up to the end of the data, so no row is out of sample. Sweep on earlier rows, or pass allowLookAhead: true.";
  if (leaders.every(Number.isNaN))
    return `no base ever leads by ${terms.metric.name} over ${terms.window} of the ${rows} rows. Use a shorter window, or bases that trade differently.`;
  const unknown = features.columns.findIndex((column) => column.every(Number.isNaN));
  if (unknown >= 0)
    return `the feature "${labelText(features.labels[unknown]!, unknown)}" is NaN on every row. Leave it out, or shorten featureWindow.`;
  return `no window has rows to predict and ${minTrainRows} to train on, as the first ${terms.minPeriods - 1} of the ${rows} rows have no reward and the last ${terms.nSteps} of each training set are purged. Use more data, longer training sets, or a smaller window, nSteps or minTrainRows.`;
}

/**
 * Learns which strategy does best in which state of the market, and trades the predicted one, walking forward.
 *
 * Each row's target is the base with the best rolling reward `nSteps` rows later. Each window fits the preprocessor and
 * the classifier on its training rows alone, less those whose targets reach its test rows.
 * @example
 * const results = await metaModel({ data, bases: ["sma-cross", "rsi-reversion"], window: 20, nSteps: 20 });
 * console.log(results);
 */
export async function metaModel(options: MetaModelOptions): Promise<MetaModelResults> {
  checkOptions(options, ["data", ...CHOICE_OPTIONS, "signal", "onProgress"], place);
  const { signal, onProgress } = options;
  const settings = snapshotSettings({ credentials: false });
  const terms = termsOf(options, place);
  const study = new Study(pricesOf(options.data, place), terms);
  await execute((step: Step) => study.learn(step), study.steps, {
    engine: "serial",
    collect: false,
    signal,
    onProgress,
  });
  if (study.lessons.length === 0) throw new QuantvineError("no-predictions", `${place}: ${whyIdle(study)}`);
  return restoreSettings(settings, () => resultsOf(study));
}
