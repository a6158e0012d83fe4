import { InputError, isQuantvineError, type Prices } from "@quantvine/core";
import { checkOptions, Frame, PRICE_FIELDS } from "@quantvine/core/internal";
import {
  defineStrategy,
  type Decisions,
  type Schedule,
  type UniverseBars,
  type UniverseStrategy,
} from "@quantvine/research";
import { callerOptionsOf } from "@quantvine/research/internal";
import { bearingOnChoice } from "./bases/account-options.js";
import { follow } from "./bases/following.js";
import { CHOICE_OPTIONS, termsOf, type ChoiceOptions, type Terms } from "./options.js";
import { Study } from "./study.js";

/** Options of {@link metaStrategy}. */
export interface MetaStrategyOptions extends ChoiceOptions {
  /** Default: `"meta-model"`. */
  name?: string;
  /** The fields of the data beyond prices and volume that the bases or the features read, such as `"fundingRate"`. */
  fields?: readonly string[];
}

/** The options of {@link metaStrategy} that a sweep can vary. */
export interface MetaParams {
  /** The reward's name. */
  metric: string;
  /** The rows that it is measured over. */
  window: number;
  /** How far ahead the target lies. */
  nSteps: number;
  /** The classifier's name. */
  classifier: string;
  /** The training and test windows. */
  splits: Schedule;
}

const place = "metaStrategy";

function pricesIn(bars: UniverseBars, fields: readonly string[]): Prices {
  const frames = [...PRICE_FIELDS.map((name) => [name, bars[name]]), ...fields.map((name) => [name, bars.field(name)])];
  return Object.fromEntries(frames.filter(([, frame]) => frame !== undefined)) as Prices;
}

function weightsOf(prices: Prices, terms: Terms): Float64Array[] {
  let study: Study;
  try {
    study = new Study(prices, terms);
  } catch (error) {
    // Like any strategy, it waits in cash until it has seen enough rows.
    if (!isQuantvineError(error) || error.code !== "no-splits" || error.cause !== undefined) throw error;
    return prices.close.columns.map((column) => column.map(() => NaN));
  }
  for (const step of study.steps) study.learn(step);
  return follow(study.bases, study.predictions, study.limits).map((weights) => study.own.spread(weights));
}

/** What the meta-model orders, with the options of its account. */
export function decide(bars: UniverseBars, choice: ChoiceOptions, fields: readonly string[], place: string): Decisions {
  const portfolio = { ...bearingOnChoice(callerOptionsOf(bars)), ...choice.portfolio };
  const terms = termsOf({ ...choice, portfolio }, place);
  const prices = pricesIn(bars, fields);
  const own = Object.entries(terms.account).filter(([name]) => name in (choice.portfolio ?? {}));
  return { ...Object.fromEntries(own), weights: new Frame(weightsOf(prices, terms), prices.close), callSeq: "auto" };
}

/**
 * The meta-model as a strategy of the whole universe, for `sweep`, `walkForward`, `findLookAhead` and their like. It
 * gives the weights that {@link metaModel} trades. Its rewards are net of costs, whether they are given here or there.
 * @example
 * const strategy = metaStrategy({ bases: ["sma-cross", "rsi-reversion"], portfolio: { fees: 0.001 } });
 * await sweep({ strategy, data, params: { window: [20, 60], nSteps: [5, 20] } });
 */
export function metaStrategy(options: MetaStrategyOptions): UniverseStrategy<MetaParams> {
  checkOptions(options, [...CHOICE_OPTIONS, "name", "fields"], place);
  const { name = "meta-model", fields = [], ...choice } = options;
  if (!Array.isArray(fields))
    throw new InputError({ code: "wrong-type", place, argument: "fields", value: fields, expected: "a list of names" });
  const { metric, classifier, window, nSteps, splits, bases } = termsOf(choice, place);
  return defineStrategy<MetaParams>({
    name,
    description: `Trades the base that the market's state favours: ${bases.map((base) => base.name).join("; ")}.`,
    scope: "universe",
    params: { metric: metric.name, window, nSteps, classifier: classifier.name, splits },
    signals(bars, params) {
      const named = {
        metric: params.metric === metric.name ? metric : params.metric,
        classifier: params.classifier === classifier.name ? classifier : params.classifier,
      };
      return decide(bars, { ...choice, ...params, ...named }, fields as string[], place);
    },
  });
}
