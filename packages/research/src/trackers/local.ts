import { InputError, QuantvineError } from "@quantvine/core";
import { checkOptions, isPlainObject, migrate, requireNode, stampOf, writeFileWhole } from "@quantvine/core/internal";
import { RUNS_FORMAT } from "./formats.js";
import type { Tracker } from "./tracker.js";

/** Options of {@link localTracker}. */
export interface LocalTrackerOptions {
  /** Where the runs are kept. Default: `quantvine-runs` in the working folder. */
  folder?: string | URL;
}

const place = "localTracker";

const node = (): NodeJS.Process => requireNode("The local tracker", "Use a tracker with a server, such as mlflow.");

/** A name that is safe on any file system. Experiments may share one, as each file says whose it is. */
const folderName = (experiment: string): string =>
  `experiment-${experiment.replace(/[^\w-]+/g, "_").slice(0, 80)}`.toLowerCase();

async function readRuns(path: string, experiment: string): Promise<unknown[]> {
  const refuse = (reason: string, cause?: unknown): QuantvineError =>
    new QuantvineError("wrong-format", `${place}: ${JSON.stringify(path)} ${reason}`, { cause });
  let saved: unknown;
  try {
    saved = JSON.parse(await node().getBuiltinModule("node:fs/promises").readFile(path, "utf8"));
  } catch (cause) {
    throw refuse("cannot be read as JSON. Restore it, or move it out of the folder.", cause);
  }
  const file = isPlainObject(saved) && saved.format === RUNS_FORMAT.name ? migrate(saved, RUNS_FORMAT, place) : {};
  if (!file) throw refuse("was saved by a later release. Upgrade @quantvine/research.");
  if (!Array.isArray(file.runs)) throw refuse("holds no runs. Move it out of the folder.");
  return file.experiment === experiment ? (file.runs as unknown[]) : [];
}

/**
 * A tracker that keeps runs as JSON files, a folder for each experiment. Each file is written once and whole, so any
 * number of processes can log at the same time. Needs Node.
 * @example await sweep({ strategy, data, track: { experiment: "trend", tracker: localTracker({ folder: "runs" }) } });
 */
export function localTracker(options: LocalTrackerOptions = {}): Tracker {
  checkOptions(options, ["folder"], place);
  const { folder = "quantvine-runs" } = options;
  if (!(folder instanceof URL) && (typeof folder !== "string" || folder === ""))
    throw new InputError({ code: "wrong-type", place, argument: "folder", value: folder, expected: "a path" });
  const pathOf = (experiment: string, file = ""): string => {
    const root = folder instanceof URL ? node().getBuiltinModule("node:url").fileURLToPath(folder) : folder;
    return node().getBuiltinModule("node:path").join(root, folderName(experiment), file);
  };
  return {
    name: "local",
    async log(experiment, runs) {
      const text = JSON.stringify({ ...stampOf(RUNS_FORMAT), experiment, runs });
      writeFileWhole(pathOf(experiment, `${Date.now()}-${crypto.randomUUID().slice(0, 8)}.json`), text, place);
    },
    async load(experiment, { signal }) {
      const fs = node().getBuiltinModule("node:fs");
      const files = fs.existsSync(pathOf(experiment)) ? fs.readdirSync(pathOf(experiment)) : [];
      const parts: unknown[][] = [];
      for (const file of files.filter((name) => name.endsWith(".json")).sort()) {
        signal?.throwIfAborted();
        parts.push(await readRuns(pathOf(experiment, file), experiment));
      }
      return parts.flat();
    },
  };
}
