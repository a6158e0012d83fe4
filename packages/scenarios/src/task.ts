// What workers run for this package. Not public API.
import { openOnce } from "@quantvine/execution/internal";
import { drawTrials, type CubeJob, type CubePiece, type Trials } from "./models/simulate.js";
import { marketModelFromJson } from "./models/json.js";

export { stressBatch } from "./stress/job.js";

const sourceOf = openOnce((job: CubeJob) => marketModelFromJson(job.model).source(job.plan));

export function cubeBatch(trials: Trials, job: CubeJob): CubePiece {
  return drawTrials(sourceOf(job), trials);
}
