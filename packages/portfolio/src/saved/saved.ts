import { InputError } from "@quantvine/core";
import { defineFormat, openSaved, stampOf } from "@quantvine/core/internal";
import type { Results } from "../book/book.js";
import { fromJson, toJson, type Encoded } from "./json.js";
import { RUN } from "./layout.js";

// A saved portfolio is { format, version, checksum, arrays, body }, and layout.ts says what its body holds.

const FORMAT = defineFormat({ name: "quantvine.portfolio", version: 1 });

/** A portfolio as JSON. Beyond the format and version its layout is not for reading: use `portfolioFromJson`. */
export interface SavedPortfolio {
  /** Names the format. */
  readonly format: "quantvine.portfolio";
  /** The format's version. */
  readonly version: 1;
}

interface Contents extends SavedPortfolio, Encoded {
  readonly checksum: number;
}

/** FNV-1a. It catches damage and edits, after which the ledger and the live state might no longer agree. */
function checksumOf(...parts: unknown[]): number {
  const text = JSON.stringify(parts);
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return hash >>> 0;
}

export function encodeResults(results: Results): SavedPortfolio {
  const { arrays, body } = toJson(RUN.write(results));
  return { ...stampOf(FORMAT), checksum: checksumOf(arrays, body), arrays, body } as Contents;
}

export function decodeResults(json: unknown): Results {
  const place = "portfolioFromJson";
  const saved = openSaved<Contents>(json, FORMAT, place);
  if (saved.checksum !== checksumOf(saved.arrays, saved.body)) {
    const [expected, got] = ["just as toJSON() gave it", "one that was changed or damaged"];
    const remedy = "Use an untouched copy, with its keys in their order, or simulate again.";
    throw new InputError({ code: "wrong-format", place, argument: "json", value: json, expected, got, remedy });
  }
  return RUN.read(fromJson(saved));
}
