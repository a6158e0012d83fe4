import { lazyModule } from "@quantvine/core/internal";
import binary from "../generated/kernels.js";

interface Functions {
  normalRows(rows: number): void;
  tRows(rows: number, df: number): void;
  skewTRows(rows: number, df: number, skew: number, a: number, b: number): void;
  pairs(length: number): void;
  split(length: number, span: number, turnCount: number): void;
  merge(length: number, span: number, turnCount: number): void;
}

type Place = "residuals" | "variances" | "byResidual" | "byVariance" | "sums" | "signal" | "turns";
type Capacity = "rowCapacity" | "signalCapacity";
type Exports = Functions & Record<Place | Capacity, WebAssembly.Global> & { memory: WebAssembly.Memory };

/** The kernels of `assembly/`, and views of their memory, which never grows. */
export type Simd = Functions & Readonly<Record<Place, Float64Array>>;

function bind(module: Exports): Simd {
  const view = (place: Place, length: Capacity | number): Float64Array =>
    new Float64Array(
      module.memory.buffer,
      module[place].value as number,
      typeof length === "number" ? length : (module[length].value as number),
    );
  return {
    ...module,
    residuals: view("residuals", "rowCapacity"),
    variances: view("variances", "rowCapacity"),
    byResidual: view("byResidual", "rowCapacity"),
    byVariance: view("byVariance", "rowCapacity"),
    sums: view("sums", 8),
    signal: view("signal", "signalCapacity"),
    turns: view("turns", "signalCapacity"),
  };
}

/** Null where WebAssembly SIMD is missing. Each kernel has a plain twin. */
export const simd: () => Simd | null = /* @__PURE__ */ lazyModule(binary, bind);
