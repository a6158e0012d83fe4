import { frame, InputError, type Frame } from "@quantvine/core";
import {
  brand,
  brandOf,
  checkChoice,
  checkInteger,
  printable,
  printByToString,
  checkRoom,
  type Need,
  warningLines,
} from "@quantvine/core/internal";
import { allocate } from "../memory.js";
import { whole, type ScenarioWarning } from "../warnings.js";

export interface CubeLayout {
  readonly kind: "returns" | "prices";
  readonly steps: number;
  readonly names: readonly string[];
  readonly periodsPerYear: number;
  readonly firstTrial: number;
  readonly warnings: readonly ScenarioWarning[];
}

type Shape = readonly [steps: number, trials: number, assets: number];

const showShape = ([steps, trials, assets]: Shape): string =>
  `${whole(steps)} steps × ${whole(trials)} trials × ${whole(assets)} assets`;

export function cubeNeed(shape: Shape, place: string, remedy = "Work on the trials in batches."): Need {
  return { place, argument: `a cube of ${showShape(shape)}`, remedy };
}

/** Simple returns or prices over time × trials × assets, with no missing value. Functions on it return new cubes. */
export class Cube {
  static {
    brand(this.prototype, "cube");
    printByToString(this.prototype);
  }

  /** What the values are. */
  readonly kind: "returns" | "prices";
  /** The number of steps in each trial. */
  readonly steps: number;
  /** The number of trials. */
  readonly trials: number;
  /** The assets. */
  readonly names: readonly string[];
  /** Steps in a year; NaN if that is not known. */
  readonly periodsPerYear: number;
  /** For a batch, the number of its first trial in the whole run; otherwise 0. */
  readonly firstTrial: number;
  /** The model's warnings, and whether moves were cut to their limits. */
  readonly warnings: readonly ScenarioWarning[];

  /** @internal Checks nothing. */
  constructor(
    /** For each asset, one path after another: step `t` of a trial is at `trial * steps + t`. Treat them as read-only. */
    readonly values: readonly Float64Array[],
    layout: CubeLayout,
  ) {
    this.kind = layout.kind;
    this.steps = layout.steps;
    this.trials = values[0]!.length / layout.steps;
    this.names = layout.names;
    this.periodsPerYear = layout.periodsPerYear;
    this.firstTrial = layout.firstTrial;
    this.warnings = layout.warnings;
  }

  /** The numbers of steps, trials and assets. */
  get shape(): [steps: number, trials: number, assets: number] {
    return [this.steps, this.trials, this.names.length];
  }

  #valuesOf(asset: number | string, place: string): Float64Array {
    const site = { place, argument: "asset" };
    if (typeof asset === "number") checkInteger(asset, { ...site, min: 0, max: this.names.length - 1 });
    else checkChoice(asset, this.names, site);
    return this.values[typeof asset === "number" ? asset : this.names.indexOf(asset)]!;
  }

  #path(values: Float64Array, trial: number, place: string): Float64Array {
    checkInteger(trial, { place, argument: "trial", min: 0, max: this.trials - 1 });
    return values.subarray(trial * this.steps, (trial + 1) * this.steps);
  }

  /** One value. An asset is given by position or name. */
  at(step: number, trial: number, asset: number | string): number {
    checkInteger(step, { place: "at", argument: "step", min: 0, max: this.steps - 1 });
    return this.#path(this.#valuesOf(asset, "at"), trial, "at")[step]!;
  }

  /** One trial, as a frame of steps × assets; a view. */
  trial(trial: number): Frame {
    return frame(
      this.values.map((values) => this.#path(values, trial, "trial")),
      { labels: this.names },
    );
  }

  /** One asset, as a frame of steps × trials; a view. `quantileBands` makes a fan of it. */
  asset(asset: number | string): Frame {
    const values = this.#valuesOf(asset, "asset");
    const argument = `a frame of ${whole(this.trials)} columns`;
    checkRoom(
      { objects: 500 * this.trials },
      {
        place: "asset",
        argument,
        remedy: "Read the cube's values, or take fewer trials.",
      },
    );
    const paths = Array.from({ length: this.trials }, (_, trial) => this.#path(values, trial, "asset"));
    return frame(paths, { labels: paths.map((_, trial) => ({ trial: this.firstTrial + trial })) });
  }

  /** A copy in which the asset varies fastest and the step slowest, as in a NumPy array of this `shape`. */
  flatten(): Float64Array {
    const [steps, trials, assets] = this.shape;
    const flat = allocate(1, steps * trials * assets, cubeNeed(this.shape, "flatten"))[0]!;
    this.values.forEach((values, k) => {
      for (let trial = 0; trial < trials; trial++)
        for (let t = 0; t < steps; t++) flat[(t * trials + trial) * assets + k] = values[trial * steps + t]!;
    });
    return flat;
  }

  /** Its shape, assets and warnings. `console.log` shows the same. */
  toString(): string {
    const title = `Cube of ${this.kind}: ${showShape(this.shape)} (${this.names.join(", ")})`;
    return [printable(title), ...warningLines(this.warnings)].join("\n");
  }
}

/** Whether a value is a {@link Cube}, from any installed copy. */
export function isCube(value: unknown): value is Cube {
  return brandOf(value) === "cube";
}

export function checkReturns(cube: unknown, place: string): asserts cube is Cube {
  if (isCube(cube) && cube.kind === "returns") return;
  const got = isCube(cube) ? "one of prices" : undefined;
  const remedy = "Pass what a model's simulate() gave, or make one with cube().";
  throw new InputError({
    code: "wrong-type",
    place,
    argument: "cube",
    value: cube,
    expected: "a cube of returns",
    got,
    remedy,
  });
}
