import type { Prices } from "@quantvine/core";
import { filledRows, Frame, notePriceBasis, PRICE_FIELDS, priceBasisOf, type KeptRows } from "@quantvine/core/internal";
import type { BlockBootstrap } from "../models/bootstrap.js";
import { readHistory } from "../models/history.js";
import { barsPerStep, jointReturns } from "../models/joint-calendar.js";
import type { MarketModel, PathSource } from "../models/model.js";
import { explosive } from "../models/simulate.js";
import { streamOf } from "../models/streams.js";
import { BarMaker, type Bars } from "./bars.js";
import { characterOf, coverageOf, type Character } from "./realism.js";

/** One generated market. */
export interface Market {
  readonly prices: Prices;
  readonly clipped: boolean;
  readonly characters: Character[];
}

interface Asset {
  readonly maker: BarMaker;
  /** The model's log returns, which each trial overwrites. */
  readonly moves: Float64Array;
  readonly repeated: Int32Array | undefined;
  /** How many of the asset's bars go to one step of the model. */
  readonly bars: number;
  /** The mean of a step, where each holds the moves of several of the asset's bars. */
  readonly meanStep: number | undefined;
}

/** Shrinks steps that hold several bars each to the mean and variance of one. */
function shrink({ moves, bars, meanStep }: Asset): void {
  if (meanStep === undefined) return;
  const scale = Math.sqrt(1 / bars);
  for (let t = 0; t < moves.length; t++) moves[t] = meanStep / bars + scale * (moves[t]! - meanStep);
}

/** Makes markets like a real one: with its rows, symbols, fields, first prices and missing values. */
export class Markets {
  readonly #source: PathSource;
  readonly #fields: (keyof Bars)[];
  /** Those on which some symbol has a price. The others take no step of the model. */
  readonly #rows: KeptRows;
  readonly #assets: Asset[];

  constructor(
    model: MarketModel,
    readonly real: Prices,
    readonly seed: number,
    place: string,
  ) {
    const rows = (this.#rows = filledRows(real.close.columns));
    // Each market begins at the history's average volatility, since it stands for the whole history and not its sequel.
    const source = (this.#source = model.source({ place, steps: rows.length - 1, seed, from: "fresh", burn: 0 }));
    const bootstrap = source.rows && (model as BlockBootstrap);
    const history = readHistory(real, undefined, place);
    const joint = jointReturns(history, place).returns;
    const steps = Int32Array.from(joint[0]!.keys()).filter((t) => joint.every((column) => !Number.isNaN(column[t])));
    this.#fields = PRICE_FIELDS.filter((field) => real[field]);
    this.#assets = history.names.map((name, k) => {
      const own = Object.fromEntries(
        this.#fields.map((field) => [field, rows.take(real[field]!.columns[k]!)]),
      ) as unknown as Bars;
      const returns = history.returns[k]!;
      const isJoint = bootstrap?.repeats(name, joint[k]!);
      const bars = isJoint ? barsPerStep(returns, steps) : coverageOf(own.close);
      return {
        maker: new BarMaker(own, returns),
        moves: source.returns[model.names.indexOf(name)]!,
        repeated: isJoint || bootstrap?.repeats(name, returns) ? source.rows : undefined,
        bars,
        meanStep: isJoint && bars > 1 ? bootstrap!.meanStep(name) : undefined,
      };
    });
  }

  /** The character of each real asset. */
  get history(): Character[] {
    return this.#assets.map(({ maker: { returns } }) => characterOf(returns.subarray(1), returns));
  }

  /** Each asset's bars in a year of so many steps. */
  barsIn(year: number): number[] {
    return this.#assets.map(({ bars }) => year * bars);
  }

  /** A generated column on the data's rows. Its closes keep the real ones' clock, and have no split or dividend. */
  #onDataRows(values: Float64Array, field: keyof Bars, col: number): Float64Array {
    const column = this.#rows.spread(values);
    const basis = field === "close" ? priceBasisOf(this.real.close.columns[col]!) : undefined;
    return notePriceBasis(column, basis && { ...basis, actions: [] });
  }

  make(trial: number): Market {
    const clipped = this.#source.draw(trial);
    const random = streamOf(this.seed, "bars", trial);
    const made = this.#assets.map((asset) => {
      shrink(asset);
      const bars = asset.maker.make(asset.moves, asset.repeated, random);
      if (!bars) throw explosive(trial);
      return bars;
    });
    const frames = this.#fields.map((field) => [
      field,
      new Frame(
        made.map((bars, col) => this.#onDataRows(bars[field]!, field, col)),
        this.real.close,
      ),
    ]);
    const characters = this.#assets.map(({ maker, moves }) => characterOf(moves, maker.returns));
    return { prices: Object.fromEntries(frames) as Prices, clipped, characters };
  }
}
