import binary from "../../generated/windows.js";
import { lazyModule } from "../wasm.js";

/** The kernels of `assembly/windows.ts`. Their `option` is a deviation's `ddof`, or an extreme's sign. */
type Kind = "means" | "deviations" | "extremes";

type Exports = Record<"capacity" | "longestWindow" | "values" | "resultsOffset", WebAssembly.Global> &
  Record<Kind, (rows: number, window: number, option: number) => void> & {
    memory: WebAssembly.Memory;
    allFinite(rows: number): number;
  };

interface Kernels {
  readonly module: Exports;
  readonly longestWindow: number;
  readonly input: Float64Array;
  readonly results: Float64Array;
}

function bind(module: Exports): Kernels {
  const view = (offset: number): Float64Array =>
    new Float64Array(module.memory.buffer, (module.values.value as number) + offset, module.capacity.value as number);
  const longestWindow = module.longestWindow.value as number;
  return { module, longestWindow, input: view(0), results: view(module.resultsOffset.value as number) };
}

const kernels = /* @__PURE__ */ lazyModule(binary, bind);

/** Below this, the copies into WebAssembly's memory cost more than they save. */
const LEAST_ROWS = 128;

/**
 * Writes a statistic of every window to `out` on WebAssembly SIMD, the short ones at the start included. Only extremes
 * are found among values that are not finite.
 * @returns Whether all the values were finite; or undefined if it gave up, which may leave anything in `out`.
 */
export function simdWindows(
  kind: Kind,
  values: Float64Array,
  window: number,
  option: number,
  out: Float64Array,
): boolean | undefined {
  const rows = values.length;
  if (rows < LEAST_ROWS || window > rows) return undefined;
  const loaded = kernels();
  if (!loaded || window > loaded.longestWindow) return undefined;
  const { module, input, results } = loaded;
  // Each later part starts one block early, for that block's tail, so the blocks lie where the plain loops have them.
  const whole = input.length - (input.length % window);
  let finite = true;
  for (let done = 0; done < rows;) {
    const from = Math.max(done - window, 0);
    const to = Math.min(from + whole, rows);
    input.set(values.subarray(from, to));
    if (!module.allFinite(to - from)) finite = false;
    if (!finite && kind !== "extremes") return undefined;
    module[kind](to - from, window, option);
    out.set(results.subarray(done - from, to - from), done);
    done = to;
  }
  return finite;
}
