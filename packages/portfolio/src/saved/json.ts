// Plain data as JSON. `arrays` holds each distinct Float64Array once, as little-endian base64. Elsewhere,
// {"$": ["array", 3]} points there, and {"$": ["number", "NaN"]} is what JSON lacks.
import { InputError } from "@quantvine/core";
import { isPlainObject, numberToJson, type NumberTag } from "@quantvine/core/internal";

const NUMBER_TAG: NumberTag<unknown> = { wrap: (text) => ({ $: ["number", text] }), signedZero: false };

function toBase64(values: Float64Array): string {
  const bytes = new Uint8Array(values.buffer, values.byteOffset, values.byteLength);
  const pieces: string[] = [];
  for (let at = 0; at < bytes.length; at += 8192) pieces.push(String.fromCharCode(...bytes.subarray(at, at + 8192)));
  return btoa(pieces.join(""));
}

function fromBase64(text: string): Float64Array {
  const binary = atob(text);
  return new Float64Array(new Uint8Array(binary.length).map((_, i) => binary.charCodeAt(i)).buffer);
}

function encode(value: unknown, arrays: Map<Float64Array, number>, path: string): unknown {
  if (value === null || typeof value === "string" || typeof value === "boolean") return value;
  if (value === undefined) return { $: ["undefined"] };
  if (typeof value === "number") return numberToJson(value, NUMBER_TAG);
  if (value instanceof Float64Array)
    return { $: ["array", arrays.get(value) ?? arrays.set(value, arrays.size).size - 1] };
  if (Array.isArray(value)) return Array.from(value, (item, i) => encode(item, arrays, `${path}[${i}]`));
  if (isPlainObject(value) && Object.getPrototypeOf(value) === Object.prototype && path.length < 2000) {
    const entries = Object.entries(value).map(([key, item]) => [
      key,
      encode(item, arrays, key === "state" ? "state" : `${path}.${key}`),
    ]);
    return "$" in value ? { $: ["object", entries] } : Object.fromEntries(entries);
  }
  const expected = "plain data: numbers, strings, booleans, arrays, Float64Arrays and objects of those, without cycles";
  throw new InputError({ code: "wrong-type", place: "toJSON", argument: path.slice(0, 200), value, expected });
}

function decode(value: unknown, arrays: readonly Float64Array[]): unknown {
  if (Array.isArray(value)) return value.map((item) => decode(item, arrays));
  if (!isPlainObject(value)) return value;
  const [tag, content] = (value.$ ?? ["object", Object.entries(value)]) as [string, unknown];
  if (tag === "object")
    return Object.fromEntries((content as [string, unknown][]).map(([key, item]) => [key, decode(item, arrays)]));
  return tag === "array" ? arrays[content as number] : tag === "number" ? Number(content) : undefined;
}

export interface Encoded {
  readonly arrays: string[];
  readonly body: unknown;
}

export function toJson(value: unknown): Encoded {
  const found = new Map<Float64Array, number>();
  const body = encode(value, found, "portfolio");
  return { arrays: Array.from(found.keys(), toBase64), body };
}

export function fromJson({ arrays, body }: Encoded): unknown {
  return decode(body, arrays.map(fromBase64));
}
