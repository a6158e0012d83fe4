import { InputError, markLookAhead, perColumn, QuantvineError, type Layout } from "@quantvine/core";
import { Frame, Mask, noteKnownAtStart, Records, TimeIndex, type FieldData } from "@quantvine/core/internal";
import type { Node, Packed } from "./pack.js";

const views = new Map<string, new (buffer: ArrayBuffer) => ArrayBufferView>(
  Object.entries({
    Float64Array,
    Float32Array,
    Int8Array,
    Int16Array,
    Int32Array,
    Uint8Array,
    Uint8ClampedArray,
    Uint16Array,
    Uint32Array,
    BigInt64Array,
    BigUint64Array,
    DataView,
  }),
);

const standardErrors = [TypeError, RangeError, SyntaxError, ReferenceError, EvalError, URIError];

export function damaged(cause?: unknown): QuantvineError {
  const message = "These bytes are damaged, or come from a newer quantvine. Use the same version on every machine.";
  return new QuantvineError("bad-format", message, { cause });
}

function define(target: object, key: string, value: unknown, enumerable = true): void {
  Object.defineProperty(target, key, { value, enumerable, writable: true, configurable: true });
}

function makeError(name: string, message: string, stack: string, ours: boolean): Error {
  const Standard = standardErrors.find((type) => type.name === name) ?? Error;
  const error = ours ? new QuantvineError("", message) : new Standard(message);
  if (ours && name === "InputError") Object.setPrototypeOf(error, InputError.prototype);
  if (error.name !== name) define(error, "name", name, false);
  if (stack) error.stack = stack;
  return error;
}

/** The value that `pack` was given. It takes over the buffers, and runs no code of the sender's. */
export function unpack({ text, buffers }: Packed): unknown {
  // Objects are numbered in the order in which they were first met, and containers are listed before they are filled.
  const objects: unknown[] = [];

  function fill<T extends object>(target: T, parts: Node[], from: number): T {
    for (let i = from; i < parts.length; i += 2) {
      const key = parts[i] as string;
      if (key in target) define(target, key, read(parts[i + 1]!));
      else (target as Record<string, unknown>)[key] = read(parts[i + 1]!);
    }
    return target;
  }

  function buffer(position: Node | undefined): ArrayBuffer {
    const found = buffers[position as number];
    if (!found) throw damaged();
    return found as ArrayBuffer;
  }

  function build(node: Extract<Node, unknown[]>, keep: <T>(value: T) => T): unknown {
    const part = <T>(position: number): T => read(node[position]!) as T;
    switch (node[0]) {
      case "array": {
        const list = keep<unknown[]>([]);
        for (let i = 1; i < node.length; i++) list.push(read(node[i]!));
        return list;
      }
      case "object":
        return fill(keep({}), node, 1);
      case "numbers":
        return Array.from(new Float64Array(buffer(node[1])));
      case "view": {
        const View = views.get(node[1] as string);
        if (!View) throw damaged();
        return new View(buffer(node[2]));
      }
      case "buffer":
        return buffer(node[1]);
      case "date":
        return new Date(part<number>(1));
      case "url":
        return new URL(part<string>(1));
      case "regexp":
        return new RegExp(part<string>(1), part<string>(2));
      case "map": {
        const map = keep(new Map<unknown, unknown>());
        for (const [key, value] of part<[unknown, unknown][]>(1)) map.set(key, value);
        return map;
      }
      case "set": {
        const set = keep(new Set<unknown>());
        for (const value of part<unknown[]>(1)) set.add(value);
        return set;
      }
      case "error":
        return fill(keep(makeError(part(1), part(2), part(3), part(4))), node, 5);
      case "frame":
        return new Frame(part(1), { index: part(2), labels: part(3) });
      case "mask":
        return new Mask(part(1), { index: part(2), labels: part(3) });
      case "index":
        return node.length > 3
          ? new TimeIndex(part(1), part<string>(2), part<number>(3), part(4), part(5))
          : new TimeIndex(part(1), part<string>(2));
      case "perColumn":
        return Object.assign(keep(perColumn([])), { values: part(1), symbols: part(2) });
      case "records":
        return new Records(part<Record<string, FieldData>>(1), part<Layout | undefined>(2));
    }
    throw damaged();
  }

  function read(node: Node): unknown {
    if (!Array.isArray(node)) return node;
    switch (node[0]) {
      case "undefined":
        return undefined;
      case "number":
        return Number(node[1]);
      case "bigint":
        return BigInt(node[1] as string);
      case "symbol":
        return Symbol.for(node[1] as string);
      case "lookAhead":
        return markLookAhead(read(node[1]!) as object);
      case "knownAtStart":
        return noteKnownAtStart(read(node[1]!) as object, true);
      case "ref":
        if (!Number.isInteger(node[1]) || !objects[node[1] as number]) throw damaged();
        return objects[node[1] as number];
    }
    const id = objects.push(undefined) - 1;
    return (objects[id] = build(node, (value) => (objects[id] = value)));
  }

  return read(JSON.parse(text) as Node);
}
