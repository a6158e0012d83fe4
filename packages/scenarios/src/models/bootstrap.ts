import { InputError, type Frame, type Prices } from "@quantvine/core";
import {
  checkChoice,
  checkNumber,
  checkOptions,
  formatNumber,
  meanOf,
  pick,
  printable,
  stampOf,
  warningLines,
} from "@quantvine/core/internal";
import { drawBlocks } from "@quantvine/math/internal";
import { BLOCK_BOOTSTRAP_FORMAT } from "../formats.js";
import { whole, type ScenarioWarning } from "../warnings.js";
import { driftWarnings, extraDrift, type Drift } from "./drift.js";
import { checkAssets, dataWarnings, historyWarnings, readHistory, sharedRows } from "./history.js";
import { barsPerStep, jointReturns } from "./joint-calendar.js";
import { MarketModel, type ModelFacts, type PathPlan, type PathSource } from "./model.js";
import { streamOf } from "./streams.js";

/** Options of {@link blockBootstrap}. */
export interface BlockBootstrapOptions {
  /** The mean length of a block, in rows. Patterns longer than this are lost. Default: the square root of the rows. */
  blockLength?: number;
  /** Default: `"history"`. With `"fitted"`, the shared rows are repeated as they are. */
  drift?: Drift;
  /** Default: from the timestamps. */
  periodsPerYear?: number;
}

export const BOOTSTRAP_OPTIONS = ["blockLength", "drift", "periodsPerYear"];

/** What {@link BlockBootstrap.toJSON} gives. It holds the log returns of the shared rows. */
export interface SavedBlockBootstrap {
  /** Names the format. */
  format: "quantvine.block-bootstrap";
  /** The version of the format. */
  version: 1;
  /** The assets. */
  names: string[];
  /** The steps in a year; `null` if unknown. */
  periodsPerYear: number | null;
  /** The mean length of a block, in rows. */
  blockLength: number;
  /** The rows of the history that are drawn from. Those in which no asset has a price are not counted. */
  rows: number[];
  /** Each asset's log returns on those rows. */
  returns: number[][];
  /** What is added to each asset's log returns, to give it the drift that was asked for. */
  shifts: number[];
  /** What to know before trusting the model. */
  warnings: ScenarioWarning[];
}

export interface BootstrapParts extends ModelFacts {
  readonly blockLength: number;
  /** The rows of the history that are drawn from. */
  readonly rows: Int32Array;
  /** Each asset's log returns on those rows. */
  readonly returns: readonly Float64Array[];
  readonly shifts: readonly number[];
}

/** Strings together blocks of real rows, the same for all assets. */
export class BlockBootstrap extends MarketModel {
  /** The mean length of a block. */
  readonly blockLength: number;
  readonly #parts: BootstrapParts;

  /** @internal */
  constructor(parts: BootstrapParts, place: string) {
    super(parts);
    const remedy = "Longer blocks would make every trial much like the history.";
    checkNumber(parts.blockLength, { place, argument: "blockLength", min: 1, max: parts.rows.length / 4, remedy });
    this.blockLength = parts.blockLength;
    this.#parts = parts;
  }

  get label(): string {
    return "block bootstrap";
  }

  /** @internal Whether its rows are those of these log returns, so that the rest of each bar can be repeated too. */
  repeats(name: string, history: Float64Array): boolean {
    const { rows, returns } = this.#parts;
    return returns[this.names.indexOf(name)]!.every((value, i) => value === history[rows[i]!]);
  }

  /** @internal The mean log return of one of an asset's steps. */
  meanStep(name: string): number {
    const k = this.names.indexOf(name);
    return meanOf(this.#parts.returns[k]!) + this.#parts.shifts[k]!;
  }

  /** @internal */
  source({ place, steps, seed, from = "fresh", burn = 0, series }: PathPlan): PathSource {
    const remedy = "A bootstrap has no state.";
    checkChoice(from, ["fresh"], { place, argument: "from", remedy });
    checkChoice(burn, [0], { place, argument: "burn", remedy });
    if (series !== undefined)
      throw new InputError({
        code: "unused-option",
        place,
        argument: "series",
        value: series,
        expected: "left out",
        remedy,
      });
    const { rows: pool, returns: real, shifts } = this.#parts;
    const { blockLength } = this;
    const returns = real.map(() => new Float64Array(steps));
    const [positions, rows] = [new Int32Array(steps), new Int32Array(steps)];
    return {
      returns,
      rows,
      draw(trial) {
        let step = 0;
        drawBlocks(streamOf(seed, "paths", trial), pool.length, steps, blockLength, (start, end) => {
          for (let position = start; position < end; position++, step++) {
            positions[step] = position;
            rows[step] = pool[position]!;
          }
        });
        for (let k = 0; k < returns.length; k++) {
          const out = returns[k]!;
          const values = real[k]!;
          const shift = shifts[k]!;
          for (let t = 0; t < steps; t++) out[t] = values[positions[t]!]! + shift;
        }
        return false;
      },
    };
  }

  toJSON(): SavedBlockBootstrap {
    const { rows, returns, shifts } = this.#parts;
    return {
      ...stampOf(BLOCK_BOOTSTRAP_FORMAT),
      names: [...this.names],
      periodsPerYear: this.periodsPerYear || null,
      blockLength: this.blockLength,
      rows: Array.from(rows),
      returns: returns.map((column) => Array.from(column)),
      shifts: [...shifts],
      warnings: this.warnings.map((warning) => ({ ...warning })),
    };
  }

  toString(): string {
    const blocks = `blocks of about ${formatNumber(this.blockLength)} out of ${whole(this.#parts.rows.length)} rows`;
    return [printable(`${this.label} of ${this.names.join(", ")}: ${blocks}`), ...warningLines(this.warnings)].join(
      "\n",
    );
  }
}

/**
 * The stationary bootstrap of Politis and Romano: blocks of random start and geometric length, which wrap around the
 * end. It assumes no model and keeps patterns within a block, but never makes a bar worse than the worst real one.
 * @param data Loaded data or `{ close }`; or a frame of simple returns. Only the rows that all assets share are drawn,
 * each with the moves since the last such row.
 * @example await blockBootstrap(data, { blockLength: 20 }).simulate(252, { seed: 1 });
 */
export function blockBootstrap(data: Prices | Frame, options: BlockBootstrapOptions = {}): BlockBootstrap {
  const place = "blockBootstrap";
  checkOptions(options, BOOTSTRAP_OPTIONS, place);
  const history = readHistory(data, options.periodsPerYear, place);
  checkAssets(history, place);
  const joint = jointReturns(history, place);
  const rows = sharedRows(joint.returns, place);
  const { blockLength = Math.round(Math.sqrt(rows.length)), drift = "history" } = options;
  const rowsPerStep = (rows.at(-1)! - rows[0]!) / (rows.length - 1);
  const periodsPerYear = options.periodsPerYear ?? history.periodsPerYear / rowsPerStep;
  // An asset that has several bars to a step also grows by several in one.
  const growths = history.returns.map((column) => {
    const bars = barsPerStep(column, rows);
    return column.map((move) => bars * move);
  });
  const extra = extraDrift(drift, { ...history, returns: growths, periodsPerYear }, place);
  const returns = joint.returns.map((column) => pick(column, rows));
  const shifts = returns.map((column, k) => (extra ? meanOf(growths[k]!) - meanOf(column) + extra[k]! : 0));
  const drawn = {
    ...history,
    index: joint.rows.index(history.index),
    returns: joint.returns.map((column) => joint.rows.take(column)),
  };
  const warnings = [
    ...dataWarnings(
      history,
      "A step of the bootstrap runs from one row that all share to the next, and holds every move between them.",
    ),
    ...historyWarnings(drawn, rows.length, "The bootstrap draws"),
    ...driftWarnings(drift, history.names, place),
  ];
  const { names } = history;
  return new BlockBootstrap({ names, periodsPerYear, warnings, blockLength, rows, returns, shifts }, place);
}
