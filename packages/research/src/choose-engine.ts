import { nodeProcess } from "@quantvine/core/internal";
import { engines, type Engine } from "@quantvine/execution";
import { checkPortable, type Obstacle } from "@quantvine/execution/internal";
import { researchSettings } from "./settings.js";

export const CLOSURE_STRATEGY: Obstacle = {
  argument: "strategy",
  remedy:
    'Make it the default export of a module and pass its URL, as in new URL("./strategy.js", import.meta.url); or register it with a plugin that names its module.',
};

/** Below this many bars in all, starting threads costs more than it saves. */
const WORTH_THREADS = 2e7;

/** The engine that was asked for; or threads, where the job can go to them and is large enough. */
export function chooseEngine(
  asked: string | Engine | undefined,
  obstacle: Obstacle | undefined,
  bars: number,
  place: string,
): Engine {
  const threads = nodeProcess !== undefined && !obstacle && bars >= WORTH_THREADS;
  const engine = engines.get(asked ?? researchSettings.get().engine ?? (threads ? "threads" : "serial"));
  checkPortable(engine, obstacle, place);
  return engine;
}
