import { lazyModule } from "@quantvine/core/internal";
import binary from "../generated/uniforms.js";

type Exports = Record<"block" | "capacity" | "uniforms" | "state", WebAssembly.Global> & {
  memory: WebAssembly.Memory;
  fill(count: number): void;
};

type Kernel = (state: Int32Array, out: Float64Array) => number;

function bind(module: Exports): Kernel {
  const { memory, fill } = module;
  const block = module.block.value as number;
  const uniforms = new Float64Array(memory.buffer, module.uniforms.value as number, module.capacity.value as number);
  const words = new Int32Array(memory.buffer, module.state.value as number, 4);
  return (state, out) => {
    const total = out.length - (out.length % block);
    words.set(state);
    for (let done = 0; done < total; done += uniforms.length) {
      const count = Math.min(uniforms.length, total - done);
      fill(count);
      out.set(uniforms.subarray(0, count), done);
    }
    state.set(words);
    return total;
  };
}

const kernel = /* @__PURE__ */ lazyModule(binary, bind);

/** Fills the front of an array with a generator's next uniforms, in whole blocks. Returns how many: 0 without SIMD. */
export function simdUniforms(state: Int32Array, out: Float64Array): number {
  return kernel()?.(state, out) ?? 0;
}
