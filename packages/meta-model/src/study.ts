import type { Prices } from "@quantvine/core";
import type { Frame } from "@quantvine/core/internal";
import { rowOfStart } from "@quantvine/portfolio/internal";
import type { Step } from "@quantvine/research/internal";
import { checkFills } from "./bases/account-options.js";
import { followOne, limitsOf, simulate, type Limits } from "./bases/following.js";
import { targetsAmong, type Targets } from "./bases/targets.js";
import { classify, largestAt } from "./learning/classify.js";
import { marketState } from "./market/state.js";
import type { Terms } from "./options.js";
import { OwnRows } from "./own-rows.js";
import { leadersOf, rollingReward } from "./rewards.js";

/** One window that made predictions. */
export interface Lesson {
  readonly trained: readonly number[];
  readonly tested: readonly number[];
  /** The commonest target of the training rows. */
  readonly majority: number;
  /** How many bases were a target there. */
  readonly classes: number;
}

/** The meta-model on one set of prices. Its constructor does all but the learning, which goes window by window. Its rows are the bars. */
export class Study {
  readonly own: OwnRows;
  readonly prices: Prices;
  readonly terms: Terms;
  readonly steps: readonly Step[];
  readonly bases: readonly Targets[];
  readonly limits: Limits;
  readonly rewards: readonly Float64Array[];
  readonly leaders: Float64Array;
  /** The leader `nSteps` rows later. */
  readonly targets: Float64Array;
  readonly features: Frame;
  readonly probabilities: readonly Float64Array[];
  readonly predictions: Float64Array;
  readonly lessons: Lesson[] = [];
  readonly minTrainRows: number;
  /** 1 where every feature is known. */
  readonly #complete: Uint8Array;
  readonly #firstBar: number;

  constructor(data: Prices, given: Terms) {
    const own = (this.own = new OwnRows(data, given.place));
    const prices = (this.prices = own.prices);
    // Rewards and training may use a warm-up, as any indicator does. Only the predictions wait for its end.
    const { tradeFrom, ...fitted } = own.fit(given.account);
    this.#firstBar = rowOfStart(tradeFrom, prices.close.index, given.place);
    const terms = (this.terms = { ...given, account: fitted });
    const { place, account, shared } = terms;
    const { rows } = prices.close;
    const blank = (): Float64Array => new Float64Array(rows).fill(NaN);
    this.steps = own.steps(terms.splits, place);
    const { train } = this.steps[0] ?? { train: { start: 0, end: rows } };
    this.minTrainRows = terms.minTrainRows ?? Math.ceil((train.end - train.start) / 2);
    this.features = marketState(own, terms, place);
    this.#complete = new Uint8Array(rows).fill(1);
    for (const column of this.features.columns)
      for (let t = 0; t < rows; t++) if (Number.isNaN(column[t])) this.#complete[t] = 0;

    this.limits = limitsOf(prices, account, place);
    this.bases = terms.bases.map((base) =>
      own.take(targetsAmong(terms.symbols, base, data, shared, given.account, place)),
    );
    this.rewards = this.bases.map((base) => {
      const followed = simulate(prices, followOne(base, 0, this.limits), account, 0, place);
      checkFills(followed.assumptions.fills, place); // The settings may have chosen them.
      return rollingReward(followed, terms, account.periodsPerYear !== undefined, place);
    });
    this.leaders = leadersOf(this.rewards, terms.metric.better);
    this.targets = blank();
    this.targets.set(this.leaders.subarray(terms.nSteps));
    this.probabilities = this.bases.map(blank);
    this.predictions = blank();
  }

  /** Trains on one window's rows whose targets are known before its test rows, and predicts those. */
  learn({ train, test }: Step): void {
    const { terms, targets, probabilities } = this;
    const { index } = this.prices.close;
    const isNew = (t: number): boolean => !index.dated || index.times[t]! > terms.chosenAt;
    const trained: number[] = [];
    const tested: number[] = [];
    for (let t = train.start; t < Math.min(train.end, test.start - terms.nSteps); t++)
      if (this.#complete[t] && targets[t]! >= 0) trained.push(t);
    for (let t = Math.max(test.start, this.#firstBar); t < test.end; t++)
      if (this.#complete[t] && isNew(t)) tested.push(t);
    if (trained.length < this.minTrainRows || tested.length === 0) return;

    const counts = probabilities.map(() => 0);
    for (const t of trained) counts[targets[t]!]!++;
    const present = [...counts.keys()].filter((base) => counts[base]! > 0);
    const take = (rows: readonly number[]): Float64Array[] =>
      this.features.columns.map((column) => new Float64Array(rows.length).map((_, i) => column[rows[i]!]!));
    const labels = Int32Array.from(trained, (t) => present.indexOf(targets[t]!));
    const found = classify(terms, take(trained), labels, present.length, take(tested));
    tested.forEach((t, i) => {
      for (const column of probabilities) column[t] = 0;
      present.forEach((base, k) => (probabilities[base]![t] = found[k]![i]!));
      this.predictions[t] = largestAt(probabilities, t);
    });
    this.lessons.push({ trained, tested, majority: counts.indexOf(Math.max(...counts)), classes: present.length });
  }
}
