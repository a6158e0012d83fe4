import { processWide } from "./brand.js";
import { inheritTiming } from "./frame/timing.js";
import { sameBytes } from "./same-bytes.js";

/** An array that no outside code holds, with a number that stands for its contents. */
interface Original {
  readonly id: number;
  readonly values: Float64Array;
}

/** One combination is given at most this many arrays that can be traced, which bounds the search for one. */
const MOST_TRACED = 4096;

const active = /* @__PURE__ */ processWide("sharedResults", () => ({ cache: undefined as ResultCache | undefined }));

/**
 * Shares indicator results among the combinations of a sweep, without letting one touch another.
 *
 * A strategy only ever gets copies, which are its own to edit or keep. The cache remembers what each was copied from
 * while that combination runs. When a kernel is called on a copy that still has its original's bits, the result is
 * looked up by the original's identity, and again handed out as a copy.
 */
export class ResultCache {
  readonly #results = new Map<string, readonly Original[]>();
  readonly #inputs = new WeakMap<Float64Array, Original>();
  #copies = new Map<Float64Array, Original>();
  #bytes = 0;
  #nextId = 0;

  constructor(readonly maxBytes: number) {}

  /** Runs one combination's synchronous code with this cache in force. */
  run<T>(compute: () => T): T {
    const outer = active.cache;
    active.cache = this;
    try {
      return compute();
    } finally {
      active.cache = outer;
      // A cleared map stays linked to its successor, which would keep every copy alive until a full collection.
      this.#copies = new Map();
    }
  }

  /** A traced copy of an input, which must not change while this cache lives. */
  lend(values: Float64Array): Float64Array {
    if (!this.#inputs.has(values)) this.#inputs.set(values, { id: this.#nextId++, values });
    return inheritTiming(this.#copy(this.#inputs.get(values)!), values);
  }

  #copy(original: Original): Float64Array {
    const copy = new Float64Array(original.values); // Unlike slice(), this does not zero the memory first.
    if (active.cache === this && this.#copies.size < MOST_TRACED) this.#copies.set(copy, original);
    return copy;
  }

  share(key: string, inputs: readonly Float64Array[], compute: () => Float64Array[]): Float64Array[] {
    let fullKey = key;
    for (const input of inputs) {
      const original = this.#copies.get(input);
      if (!original || !sameBytes(input, original.values)) return compute();
      fullKey += `|${original.id}`;
    }
    let results = this.#results.get(fullKey);
    if (!results) {
      const outputs = compute();
      if (!this.#makeRoom(outputs.reduce((bytes, output) => bytes + output.byteLength, 0))) return outputs;
      this.#results.set(fullKey, (results = outputs.map((values) => ({ id: this.#nextId++, values }))));
    }
    return results.map((result) => this.#copy(result));
  }

  /** Drops the oldest results until `bytes` more fit. Each counts a little extra, so that tiny ones are bounded too. */
  #makeRoom(bytes: number): boolean {
    const overhead = 512;
    if (bytes + overhead > this.maxBytes / 2) return false;
    for (const [key, results] of this.#results) {
      if (this.#bytes + bytes + overhead <= this.maxBytes) break;
      this.#results.delete(key);
      this.#bytes -= results.reduce((sum, { values }) => sum + values.byteLength, overhead);
    }
    this.#bytes += bytes + overhead;
    return true;
  }
}

/**
 * Runs a pure kernel that returns new arrays; inside a sweep, once for each distinct `key` and inputs.
 * @param key Names the kernel and every option that its result depends on.
 */
export function shareResults(
  key: string,
  inputs: readonly Float64Array[],
  kernel: (...inputs: Float64Array[]) => Float64Array[],
): Float64Array[] {
  return active.cache ? active.cache.share(key, inputs, () => kernel(...inputs)) : kernel(...inputs);
}

/** {@link shareResults} for a kernel with one output. */
export function shareResult(
  key: string,
  inputs: readonly Float64Array[],
  kernel: (...inputs: Float64Array[]) => Float64Array,
): Float64Array {
  return active.cache ? active.cache.share(key, inputs, () => [kernel(...inputs)])[0]! : kernel(...inputs);
}
