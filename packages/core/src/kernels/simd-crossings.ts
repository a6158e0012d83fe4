import binary from "../../generated/crossings.js";
import { lazyModule } from "../wasm.js";

type Exports = Record<"capacity" | "rising" | "other" | "crossed", WebAssembly.Global> & {
  memory: WebAssembly.Memory;
  scan(rows: number, armed: number, skips: number): number;
};

type Kernel = (rising: Float64Array, other: Float64Array, skips: number) => Uint8Array;

function bind(module: Exports): Kernel {
  const { memory, scan } = module;
  const capacity = module.capacity.value as number;
  const first = new Float64Array(memory.buffer, module.rising.value as number, capacity);
  const second = new Float64Array(memory.buffer, module.other.value as number, capacity);
  const found = new Uint8Array(memory.buffer, module.crossed.value as number, capacity);
  let whole = found;
  return (rising, other, skips) => {
    const rows = rising.length;
    if (rows <= capacity) {
      first.set(rising);
      second.set(other);
      scan(rows, 0, skips);
      if (whole.length !== rows) whole = found.subarray(0, rows);
      return new Uint8Array(whole);
    }
    const crossed = new Uint8Array(rows);
    for (let start = 0, armed = 0; start < rows; start += capacity) {
      const count = Math.min(capacity, rows - start);
      first.set(rising.subarray(start, start + count));
      second.set(other.subarray(start, start + count));
      armed = scan(count, armed, skips);
      crossed.set(found.subarray(0, count), start);
    }
    return crossed;
  };
}

const kernel = /* @__PURE__ */ lazyModule(binary, bind);

/** The crossings without a wait, on WebAssembly SIMD; undefined where that is missing. */
export function simdCrossings(rising: Float64Array, other: Float64Array, skips = false): Uint8Array | undefined {
  return kernel()?.(rising, other, Number(skips));
}
