import { lazyModule } from "@quantvine/core/internal";
import binary from "../generated/kernels.js";

type Place = "flags" | "listed" | "marks" | "ledger" | "sums";

interface Functions {
  merge(rows: number, bit: number, isFirst: number): number;
  list(rows: number): number;
  sumPath(rows: number, length: number, initCash: number, multiplier: number): void;
}

type Exports = Functions &
  Record<Place | "flagCapacity" | "markCapacity" | "ledgerCapacity", WebAssembly.Global> & {
    memory: WebAssembly.Memory;
  };

/** The kernels of `assembly/`, and views of their memory, which never grows. */
export interface Simd extends Functions {
  readonly flags: Uint8Array;
  readonly listed: Int32Array;
  readonly marks: Float64Array;
  readonly ledger: Float64Array;
  readonly sums: Float64Array;
}

function bind(module: Exports): Simd {
  const { memory, merge, list, sumPath } = module;
  const valueOf = (name: Exclude<keyof Exports, keyof Functions | "memory">): number => module[name].value as number;
  return {
    merge,
    list,
    sumPath,
    flags: new Uint8Array(memory.buffer, valueOf("flags"), valueOf("flagCapacity")),
    listed: new Int32Array(memory.buffer, valueOf("listed"), valueOf("flagCapacity")),
    marks: new Float64Array(memory.buffer, valueOf("marks"), valueOf("markCapacity")),
    ledger: new Float64Array(memory.buffer, valueOf("ledger"), valueOf("ledgerCapacity")),
    sums: new Float64Array(memory.buffer, valueOf("sums"), 4),
  };
}

/** Null where WebAssembly SIMD is missing. Each kernel has a plain twin that gives the same bits. */
export const simd: () => Simd | null = /* @__PURE__ */ lazyModule(binary, bind);
