import { lazyModule } from "@quantvine/core/internal";
import binary from "../../generated/machine.js";
import { CODE_WORDS, HEAP_SIZE } from "./layout.js";
import { plainMachine, type Machine } from "./plain-machine.js";

interface Exports {
  memory: WebAssembly.Memory;
  heap: WebAssembly.Global;
  code: WebAssembly.Global;
  run: Machine["run"];
}

function bind({ memory, heap, code, run }: Exports): Machine {
  return {
    heap: new Float64Array(memory.buffer, heap.value as number, HEAP_SIZE),
    code: new Int32Array(memory.buffer, code.value as number, CODE_WORDS),
    run,
  };
}

const simdMachine = /* @__PURE__ */ lazyModule(binary, bind);
let fallback: Machine | undefined;
let forced: Machine | undefined;

export function currentMachine(): Machine {
  return forced ?? simdMachine() ?? (fallback ??= plainMachine());
}

/** Whether formulas run on WebAssembly SIMD just now, and not on its plain twin. */
export function usesSimd(): boolean {
  return forced === undefined && simdMachine() !== null;
}

/** Runs synchronous work on the plain twin, to compare the two. */
export function withoutSimd<T>(work: () => T): T {
  const before = forced;
  forced = plainMachine();
  try {
    return work();
  } finally {
    forced = before;
  }
}
