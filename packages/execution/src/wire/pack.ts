import { InputError, isQuantvineError, looksAhead, type Frame, type PerColumn } from "@quantvine/core";
import {
  brandOf,
  knownAtStart,
  numberToJson,
  showValue,
  type NumberTag,
  type Records,
  type TimeIndex,
} from "@quantvine/core/internal";

/** A JSON primitive, or a tag and its parts. Saved caches hold these, so a tag never changes its meaning. */
export type Node = string | number | boolean | null | Node[];

/** A value as JSON text, with the contents of its typed arrays beside it. It survives any kind of message channel. */
export interface Packed {
  readonly text: string;
  readonly buffers: readonly ArrayBufferLike[];
}

export interface PackOptions {
  /** Put large arrays in shared memory. */
  share?: boolean;
  /** Also keep what a subclass of records holds. The result is then good for hashing alone. */
  forKey?: boolean;
  /** What to call one element of a list, in place of `argument[i]`. */
  element?: (position: number) => string;
}

const NUMBER_TAG: NumberTag<Node> = { wrap: (text) => ["number", text], signedZero: true };
const LEAST_SHARED_BYTES = 4096;
const LEAST_BINARY_LIST = 64;

function tagOf(value: object): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

function isNumberList(list: readonly unknown[]): list is number[] {
  for (const item of list) if (typeof item !== "number") return false;
  return true;
}

class Packer {
  readonly buffers: ArrayBufferLike[] = [];
  readonly #seen = new Map<object, number>();
  readonly #path: (string | number)[] = [];

  constructor(
    readonly argument: string,
    readonly options: PackOptions,
  ) {}

  node(value: unknown): Node {
    switch (typeof value) {
      case "string":
      case "boolean":
        return value;
      case "number":
        return numberToJson(value, NUMBER_TAG);
      case "undefined":
        return ["undefined"];
      case "bigint":
        return ["bigint", String(value)];
      case "symbol":
        return ["symbol", Symbol.keyFor(value) ?? this.#refuse(value, "a symbol", "Use a string, or Symbol.for().")];
      case "function":
        return this.#refuse(value, "a function", "Export it from a module, and send that module's URL instead.");
    }
    if (value === null) return null;
    const known = this.#seen.get(value as object);
    if (known !== undefined) return ["ref", known];
    this.#seen.set(value as object, this.#seen.size);
    const bare = this.#object(value as object);
    const node: Node = knownAtStart(value) && !this.options.forKey ? ["knownAtStart", bare] : bare;
    // A table's mark lies on its columns, which carry it themselves.
    return !("columns" in (value as object)) && looksAhead(value) ? ["lookAhead", node] : node;
  }

  #child(key: string | number, value: unknown): Node {
    this.#path.push(key);
    const node = this.node(value);
    this.#path.pop();
    return node;
  }

  #object(value: object): Node {
    if (Array.isArray(value)) return this.#list(value);
    if (ArrayBuffer.isView(value)) return ["view", tagOf(value), this.#buffer(value)];
    const kind = brandOf(value);
    if (kind !== undefined) return this.#toolkit(kind, value);
    const tag = tagOf(value);
    if (tag === "Error" || value instanceof Error) return this.#error(value as Error);
    switch (tag) {
      case "Object":
        return this.#fields(value);
      case "Date":
        return ["date", this.node((value as Date).getTime())];
      case "URL":
        return ["url", (value as URL).href];
      case "RegExp":
        return ["regexp", (value as RegExp).source, (value as RegExp).flags];
      case "Map":
        return ["map", this.#child("entries()", [...(value as Map<unknown, unknown>)])];
      case "Set":
        return ["set", this.#child("values()", [...(value as Set<unknown>)])];
      case "ArrayBuffer":
      case "SharedArrayBuffer":
        return ["buffer", this.#buffer(new Uint8Array(value as ArrayBuffer))];
    }
    return this.#refuse(value, tag === "Promise" ? showValue(value) : `a ${tag}`, "Send plain data instead.");
  }

  #list(list: readonly unknown[]): Node {
    if (list.length >= LEAST_BINARY_LIST && isNumberList(list)) {
      return ["numbers", this.buffers.push(new Float64Array(list).buffer) - 1];
    }
    const node: Node = ["array"];
    for (let i = 0; i < list.length; i++) node.push(this.#child(i, list[i]));
    return node;
  }

  #fields(value: object): Node {
    const prototype = Object.getPrototypeOf(value) as object | null;
    if (prototype && Object.getPrototypeOf(prototype)) {
      const got = `an instance of ${value.constructor?.name || "a class"}`;
      this.#refuse(value, got, "Its methods would be lost. Send its fields, and rebuild it in the task.");
    }
    const node: Node = ["object"];
    for (const [key, field] of Object.entries(value)) node.push(key, this.#child(key, field));
    return node;
  }

  #toolkit(kind: string, value: object): Node {
    const parts = (...keys: string[]): Node[] => keys.map((key) => this.#child(key, value[key as never]));
    switch (kind) {
      case "frame":
      case "mask":
        return [kind, ...parts(...(["columns", "index", "labels"] satisfies (keyof Frame)[]))];
      case "time index": {
        const { dated, nextTime, period } = value as TimeIndex;
        // Saved caches are keyed without the period.
        const timetable =
          (period && !this.options.forKey) || Number.isFinite(nextTime) ? ["nextTime", "period", "nextPrices"] : [];
        return ["index", ...parts(dated ? "times" : "length", "zone", ...timetable)];
      }
      case "perColumn list":
        return ["perColumn", ...parts(...(["values", "symbols"] satisfies (keyof PerColumn<unknown>)[]))];
      case "Data object": {
        // Its class lies in a package above this one, so it travels as the plain `Prices` that it satisfies.
        const data = value as { fields: string[]; field(name: string): Frame; symbols: string[]; index: TimeIndex };
        const fields = Object.fromEntries(data.fields.map((name) => [name, data.field(name)]));
        return this.#fields({ symbols: data.symbols, index: data.index, ...fields });
      }
      case "set of records": {
        if (this.options.forKey) return [value.constructor.name, ...parts(...Object.keys(value))];
        const { layout } = value as Records;
        return ["records", ...parts("data"), this.node(layout && { index: layout.index, labels: layout.labels })];
      }
    }
    return this.#refuse(value, `a ${kind}`, "Send the frames or numbers that you need of it instead.");
  }

  #error(error: Error): Node {
    const node: Node = ["error", String(error.name), String(error.message), error.stack ?? "", isQuantvineError(error)];
    const keys = new Set([...Object.keys(error), ...["code", "cause", "errors"].filter((key) => key in error)]);
    for (const key of keys) {
      if (key === "name" || key === "message" || key === "stack") continue;
      const field: unknown = error[key as never];
      const [seen, buffers, depth] = [this.#seen.size, this.buffers.length, this.#path.length];
      try {
        node.push(key, this.#child(key, field));
      } catch {
        // An error must arrive whatever it holds, so a field that cannot be sent is described instead.
        for (const [object, id] of this.#seen) if (id >= seen) this.#seen.delete(object);
        this.buffers.length = buffers;
        this.#path.length = depth;
        node.push(key, showValue(field));
      }
    }
    return node;
  }

  #buffer({ buffer, byteOffset, byteLength }: ArrayBufferView): number {
    const share = this.options.share === true && byteLength >= LEAST_SHARED_BYTES;
    const fits = byteLength === buffer.byteLength && share === (tagOf(buffer) === "SharedArrayBuffer");
    if (fits) return this.buffers.push(buffer) - 1;
    const copy = share ? new SharedArrayBuffer(byteLength) : new ArrayBuffer(byteLength);
    new Uint8Array(copy).set(new Uint8Array(buffer, byteOffset, byteLength));
    return this.buffers.push(copy) - 1;
  }

  #refuse(value: unknown, got: string, remedy: string): never {
    const { element } = this.options;
    const steps = this.#path.map((key) => (typeof key === "number" ? `[${key}]` : `.${key}`));
    const argument = element
      ? element(this.#path[0] as number) + steps.slice(1).join("")
      : this.argument + steps.join("");
    const expected = "data that can be sent to a worker or saved";
    throw new InputError({ code: "cannot-send", place: "execute", argument, value, expected, got, remedy });
  }
}

/**
 * Flattens a value. Arrays that fill their buffer are not copied, so send the result before they can change.
 * @param argument What messages call the value.
 */
export function pack(value: unknown, argument: string, options: PackOptions = {}): Packed {
  const packer = new Packer(argument, options);
  return { text: JSON.stringify(packer.node(value)), buffers: packer.buffers };
}
