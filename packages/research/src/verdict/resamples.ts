import { checkInteger, checkNumber } from "@quantvine/core/internal";
import { createRandom } from "@quantvine/math";
import { drawBlocks } from "@quantvine/math/internal";

/** Options of the stationary bootstrap, which strings together blocks of rows of random start and length. */
export interface BootstrapOptions {
  /** The same seed gives the same resamples. Default: 0. */
  seed?: number;
  /** How many resamples. Default: 1,000. */
  resamples?: number;
  /** The mean length of a block, in rows. Default: the cube root of the rows, or 1/2,000 of them if that is more. */
  blockLength?: number;
}

export const BOOTSTRAP_OPTIONS = ["seed", "resamples", "blockLength"];

/** Resamples as runs of rows. One that would pass the last row is split, and goes on from the first. */
export interface Resamples {
  readonly blockLength: number;
  /** Each run's first row and the row after its last, one pair after another. */
  readonly runs: Int32Array;
  /** Where each resample's pairs end in `runs`. */
  readonly ends: Int32Array;
}

export function resolveBootstrap(options: BootstrapOptions, rows: number, place: string): Required<BootstrapOptions> {
  const { seed = 0, resamples = 1000, blockLength = Math.round(Math.max(Math.cbrt(rows), rows / 2000)) } = options;
  checkInteger(seed, { place, argument: "seed" });
  const remedy = "Longer blocks would make every resample much like the original.";
  checkNumber(blockLength, { place, argument: "blockLength", min: 1, max: rows / 4, remedy });
  const most = Math.floor(5e7 / (1 + rows / blockLength));
  const memory = resamples > most ? "More would take too much memory; longer blocks take less." : undefined;
  checkInteger(resamples, { place, argument: "resamples", min: 20, max: most, remedy: memory });
  return { seed, resamples, blockLength };
}

/** The stationary bootstrap of Politis and Romano. */
export function drawResamples(rows: number, { seed, resamples, blockLength }: Required<BootstrapOptions>): Resamples {
  const random = createRandom({ seed });
  const ends = new Int32Array(resamples);
  let runs = new Int32Array(Math.ceil(2.1 * resamples * (3 + rows / blockLength)));
  let size = 0;
  const add = (start: number, end: number): void => {
    if (size + 2 > runs.length) {
      const full = runs;
      (runs = new Int32Array(2 * full.length)).set(full);
    }
    runs[size++] = start;
    runs[size++] = end;
  };
  for (let resample = 0; resample < resamples; resample++) {
    drawBlocks(random, rows, rows, blockLength, add);
    ends[resample] = size;
  }
  return { blockLength, runs: runs.subarray(0, size), ends };
}
