import { brand, brandOf, printByToString } from "@quantvine/core/internal";
import type { Obstacle } from "@quantvine/execution/internal";
import type { Cube } from "../cube/cube.js";
import type { ScenarioWarning } from "../warnings.js";
import { simulateBatches, simulateCube } from "./simulate.js";
import type { BatchOptions, CubeSimulationOptions, StartOptions } from "./simulate.js";

/** Which paths to make. With a trial's number, it settles every bit of that trial. */
export interface PathPlan extends StartOptions {
  readonly place: string;
  readonly steps: number;
  readonly seed: number;
}

/** Makes one trial at a time, in arrays that the next one overwrites. */
export interface PathSource {
  /** Each asset's log returns. */
  readonly returns: readonly Float64Array[];
  /** For a bootstrap, the row of the history that each step repeats. */
  readonly rows?: Int32Array;
  /** @returns Whether a move was cut to its limit. */
  draw(trial: number): boolean;
}

/** What every model knows. */
export interface ModelFacts {
  readonly names: readonly string[];
  readonly periodsPerYear: number;
  readonly warnings: readonly ScenarioWarning[];
}

/** A generator of joint returns. It never changes. Get one from `fitCopulaGarch`, `copulaGarch` or `blockBootstrap`. */
export abstract class MarketModel {
  static {
    brand(this.prototype, "market model");
    printByToString(this.prototype);
  }

  /** The assets. */
  readonly names: readonly string[];
  /** Steps in a year; NaN if that is not known. */
  readonly periodsPerYear: number;
  /** What to know before trusting its paths. Cubes and stress tests pass them on. */
  readonly warnings: readonly ScenarioWarning[];

  /** @internal */
  constructor({ names, periodsPerYear, warnings }: ModelFacts) {
    this.names = Object.freeze([...names]);
    this.periodsPerYear = periodsPerYear;
    this.warnings = Object.freeze([...warnings]);
  }

  /** The kind of model, in a few words. */
  abstract get label(): string;

  /** Plain data, which `marketModelFromJson` reads in this and every later release. */
  abstract toJSON(): object;

  /** The label, the parameters and the warnings. `console.log` shows the same. */
  abstract toString(): string;

  /** @internal Checks the plan. */
  abstract source(plan: PathPlan): PathSource;

  /** @internal What keeps a worker from rebuilding it. */
  obstacle(): Obstacle | undefined {
    return undefined;
  }

  /**
   * A time × trials × assets cube of simple returns. A trial depends on the seed, the steps and its own number alone,
   * and not on the engine or on how many others there are.
   * @throws `InputError` (`"too-large"`) at once, if the cube would pass the setting `memory.maxBytes`.
   * @example const cube = await model.simulate(252, { trials: 10_000, seed: 1 });
   */
  simulate(steps: number, options: CubeSimulationOptions): Promise<Cube> {
    return simulateCube(this, steps, options);
  }

  /**
   * The same trials as {@link simulate} gives, in cubes that fit in memory.
   * @example for await (const batch of model.batches(252, { trials: 1e7, seed: 1 })) use(portfolioReturns(batch));
   */
  batches(steps: number, options: BatchOptions): AsyncGenerator<Cube> {
    return simulateBatches(this, steps, options);
  }
}

/** Whether a value is a {@link MarketModel}, from any installed copy. */
export function isMarketModel(value: unknown): value is MarketModel {
  return brandOf(value) === "market model";
}
