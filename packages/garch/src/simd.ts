import { instantiate } from "@quantvine/core/internal";
import binary from "../generated/kernels.js";

interface Functions {
  locate(count: number): void;
  interpolate(start: number, count: number): number;
  pairs(length: number): void;
  split(length: number, span: number, turnCount: number): void;
  merge(length: number, span: number, turnCount: number): void;
}

type Place = "pieces" | "values" | "signal" | "turns";
type Capacity = "pieceCapacity" | "valueCapacity" | "signalCapacity";
type Exports = Functions & Record<Place | Capacity, WebAssembly.Global> & { memory: WebAssembly.Memory };

/** The kernels of `assembly/`, and views of their memory, which never grows. */
export type Simd = Functions & Readonly<Record<Place, Float64Array>>;

function load(): Simd | null {
  const module = instantiate<Exports>(binary);
  if (!module) return null;
  const { memory, locate, interpolate, pairs, split, merge } = module;
  const view = (place: Place, capacity: Capacity): Float64Array =>
    new Float64Array(memory.buffer, module[place].value as number, module[capacity].value as number);
  return {
    locate,
    interpolate,
    pairs,
    split,
    merge,
    pieces: view("pieces", "pieceCapacity"),
    values: view("values", "valueCapacity"),
    signal: view("signal", "signalCapacity"),
    turns: view("turns", "signalCapacity"),
  };
}

let loaded: Simd | null | undefined;

/** Null where WebAssembly SIMD is missing. Each kernel has a plain twin that gives the same numbers. */
export function simd(): Simd | null {
  return loaded === undefined ? (loaded = load()) : loaded;
}
