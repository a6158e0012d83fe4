import { markLookAhead, type Frame as FrameType, type Records as RecordsType, type Warning } from "@quantvine/core";
import { Frame, printByToString, Records, withWarnings } from "@quantvine/core/internal";
import { stackPortfolios, type Portfolio } from "@quantvine/portfolio";
import { calendarWarnings, JOINT_ROWS, priceWarnings, relabelled, splitTimesOf } from "@quantvine/portfolio/internal";
import { OWN_ACCOUNTS } from "./bases/base.js";
import { equalMix, follow, followOne, planOfAccount, simulate } from "./bases/following.js";
import { scoresOf, type Scores } from "./scores.js";
import type { Lesson, Study } from "./study.js";
import { showResults, summarize } from "./text.js";

/** One window that made predictions. Its rows are those that were used, after purging. */
export interface MetaModelWindow {
  /** The first row that it trained on. */
  trainStartRow: number;
  /** The last. */
  trainLastRow: number;
  /** The first row that it predicted. */
  testStartRow: number;
  /** The last. */
  testLastRow: number;
  /** How many rows it trained on. */
  trainCount: number;
  /** How many bases were a target on them. */
  classes: number;
  /** The share of its predictions that were right. */
  accuracy: number;
}

/**
 * What the meta-model found. Series have all the rows of the data, and give a base as its position in `bases`, with NaN
 * for none. Accounts start in cash on `startRow`.
 */
export interface MetaModelFigures extends Scores {
  /** The bases' names. */
  readonly bases: readonly string[];
  /** Each base's rolling reward. */
  readonly rewards: FrameType;
  /** The base with the best reward. */
  readonly leaders: Float64Array;
  /** The leader `nSteps` rows later, which is what is learnt. It is marked as looking ahead. */
  readonly targets: Float64Array;
  /** The market's state, before scaling. */
  readonly features: FrameType;
  /** Each base's probability of being the target, on test rows. */
  readonly probabilities: FrameType;
  /** The likeliest base, on test rows. */
  readonly predictions: Float64Array;
  /** The target weights that were ordered, by symbol; NaN for no order. */
  readonly weights: FrameType;
  /** The windows that made predictions. */
  readonly windows: RecordsType<MetaModelWindow>;
  /** The first row with a prediction. */
  readonly startRow: number;
  /** How often the predicted base changed. */
  readonly switches: number;
  /** The accuracy of always predicting the commonest target of the training window. */
  readonly majorityAccuracy: number;
  /** That of predicting that the latest leader stays ahead. */
  readonly leaderAccuracy: number;
  /** The meta-model's account. */
  readonly portfolio: Portfolio;
  /** That account beside each base's, their `"equal mix"` and following the `"current leader"`, with the same costs. */
  readonly comparison: Portfolio;
}

/** The figures, and what they say. `console.log` shows tables. */
export interface MetaModelResults extends MetaModelFigures {
  /** The findings, in sentences. */
  readonly findings: readonly string[];
  /** What makes the figures doubtful: in the meta-model's account, and in any of the prices that it learnt from. */
  readonly warnings: readonly Warning[];
  /** The accounts, the classification report, the confusion matrix, the findings and the warnings. */
  toString(): string;
  /** The same as `toString()`. */
  summary(): string;
}

const methods = {
  summary(): string {
    return String(this);
  },
  toString(this: MetaModelResults): string {
    return withWarnings(showResults(this), this.warnings);
  },
};
printByToString(methods);

function windowsOf({ lessons, targets, predictions, own }: Study): RecordsType<MetaModelWindow> {
  const field = (read: (lesson: Lesson) => number): Float64Array => Float64Array.from(lessons, read);
  const fields = {
    trainStartRow: field(({ trained }) => own.rowOf(trained[0]!)),
    trainLastRow: field(({ trained }) => own.rowOf(trained.at(-1)!)),
    testStartRow: field(({ tested }) => own.rowOf(tested[0]!)),
    testLastRow: field(({ tested }) => own.rowOf(tested.at(-1)!)),
    trainCount: field(({ trained }) => trained.length),
    classes: field(({ classes }) => classes),
    accuracy: field(
      ({ tested }) =>
        tested.filter((t) => predictions[t] === targets[t]).length / tested.filter((t) => targets[t]! >= 0).length,
    ),
  };
  return new Records(fields, { index: own.index, labels: [] });
}

/** The two forecasts that need no features, on the rows that the model predicted. */
function baselinesOf({ lessons, leaders }: Study): { majority: Float64Array; leader: Float64Array } {
  const majority = new Float64Array(leaders.length).fill(NaN);
  for (const lesson of lessons) for (const t of lesson.tested) majority[t] = lesson.majority;
  let latest = NaN;
  const leader = leaders.map((base, t) => {
    if (base >= 0) latest = base;
    return majority[t]! >= 0 ? latest : NaN;
  });
  return { majority, leader };
}

/** The account has only the prices from its start on, so those are judged apart. */
function warningsOf(account: Portfolio, { prices, terms, bases }: Study): Warning[] {
  const { close } = prices;
  const plan = planOfAccount(prices, terms.account, terms.place);
  const ofPrices = [
    ...priceWarnings(close, plan.assumptions.cashDividends, splitTimesOf(plan)),
    ...calendarWarnings(close, JOINT_ROWS),
  ];
  const ofBases = bases.flatMap(({ warnings }) => warnings);
  // The account's targets are what a base held, so they overreach only by a move of the price, which no leverage cures.
  const isOwn = ({ code }: Warning): boolean =>
    code !== "beyond-buying-power" && !ofPrices.some((own) => own.code === code);
  return [
    ...account.warnings.filter(isOwn),
    ...ofBases.filter(({ code }, i) => ofBases.findIndex((one) => one.code === code) === i),
    ...ofPrices,
  ];
}

export function resultsOf(study: Study): MetaModelResults {
  const { prices, terms, bases, targets, predictions, limits, own } = study;
  const framed = (columns: readonly Float64Array[], labels: FrameType["labels"]): Frame =>
    new Frame(
      columns.map((column) => own.spread(column)),
      { index: own.index, labels },
    );
  const names = terms.bases.map(({ name }) => name);
  const byBase = (columns: readonly Float64Array[]): Frame =>
    framed(
      columns,
      names.map((symbol) => ({ symbol })),
    );
  const start = study.lessons[0]!.tested[0]!;
  const trade = (weights: Float64Array[]): Portfolio =>
    own.spreadAccount(simulate(prices, weights, terms.account, start, terms.place), start);
  const { majority, leader } = baselinesOf(study);
  const weights = follow(bases, predictions, limits);
  const portfolio = trade(weights);
  const accounts = [
    [OWN_ACCOUNTS.model, portfolio],
    ...bases.map((base, i) => [names[i]!, trade(followOne(base, start, limits))] as const),
    [OWN_ACCOUNTS.mix, trade(followOne(equalMix(bases), start, limits))],
    [OWN_ACCOUNTS.leader, trade(follow(bases, leader, limits))],
  ] as const;
  const made = predictions.filter((base) => base >= 0);
  const figures: MetaModelFigures = {
    bases: names,
    rewards: byBase(study.rewards),
    leaders: own.spread(study.leaders),
    targets: markLookAhead(own.spread(targets)),
    features: framed(study.features.columns, study.features.labels),
    probabilities: byBase(study.probabilities),
    predictions: own.spread(predictions),
    weights: framed(weights, prices.close.labels),
    windows: windowsOf(study),
    startRow: own.rowOf(start),
    switches: made.filter((base, i) => i > 0 && base !== made[i - 1]).length,
    ...scoresOf(targets, predictions, names),
    majorityAccuracy: scoresOf(targets, majority, names).accuracy,
    leaderAccuracy: scoresOf(targets, leader, names).accuracy,
    portfolio,
    comparison: sideBySide(accounts),
  };
  return Object.assign(Object.create(methods) as typeof methods, figures, {
    findings: summarize(figures, study),
    warnings: warningsOf(portfolio, study),
  });
}

/** Accounts in this order, each labelled with its name alone. */
function sideBySide(accounts: readonly (readonly [string, Portfolio])[]): Portfolio {
  // An object would put names that are whole numbers first.
  const stacked = stackPortfolios(accounts.map(([, account]) => account));
  const nameOf = (position: unknown): string => accounts[Number(position)]![0];
  return relabelled(
    stacked,
    stacked.labels.map((label) => ({ ...label, strategy: nameOf(label.strategy) })),
    stacked.groups.map((_, position) => ({ strategy: nameOf(position) })),
  );
}
