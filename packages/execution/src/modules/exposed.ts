// How the toolkit's own modules reach a Web Worker. A bundler follows the imports of a worker's script, but those of no
// other file that is named by a URL. So each such module has a twin that passes for a worker's script. Since that loses
// its exports, it leaves them here, under a name that travels as the fragment of its URL.
import { nodeProcess, processWide } from "@quantvine/core/internal";

type Exports = Record<string, unknown>;

const FRAGMENT = "#quantvine=";
const exposed = /* @__PURE__ */ processWide("exposedModules", () => new Map<string, Exports>());

/** Takes the place of `Worker`, to learn the URL that the bundler gave the script. */
class Script {
  constructor(
    readonly url: URL | string,
    readonly options: WorkerOptions,
  ) {}
}

/**
 * The URL from which workers load one of the toolkit's modules.
 * @param name What the twin passes to {@link exposeModule}.
 * @param file The module itself, which lies beside the twin, and which Node loads.
 * @param twin Bundlers recognise exactly the form of the example.
 * @example
 * workerModule("research", "./task.js", (Worker) => new Worker(new URL("./web-task.js", import.meta.url), { type: "module" }));
 */
export function workerModule(name: string, file: string, twin: (Worker: typeof Script) => Script): URL {
  const { url } = twin(Script);
  return nodeProcess ? new URL(file, url) : new URL(`${String(url)}${FRAGMENT}${name}`);
}

/** Makes `exports` what importing the URL of {@link workerModule} gives. */
export function exposeModule(name: string, exports: Exports): void {
  exposed.set(name, exports);
}

export function isExposedUrl(url: string): boolean {
  return url.includes(FRAGMENT);
}

/** What a twin has left here; undefined for the URL of any other module. */
export function exposedAt(url: string): Exports | undefined {
  return isExposedUrl(url) ? exposed.get(url.split(FRAGMENT).at(-1)!) : undefined;
}
