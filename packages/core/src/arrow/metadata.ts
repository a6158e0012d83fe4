// What Arrow's types cannot say is kept as JSON under one metadata key, on the schema and on each field.
import { checkNumber, isPlainObject } from "../checks.js";
import { InputError } from "../errors.js";
import type { Layout } from "../frame/frame.js";
import { toLabels, type Label } from "../frame/labels.js";
import { DOLLAR_NUMBER, dollarNumberText, numberToJson } from "../json-numbers.js";
import { defineFormat, knownVersions, migrate } from "../saved.js";
import type { Period } from "../time/period.js";
import { TimeIndex, toIndex } from "../time/time-index.js";
import { parseTimeframe } from "../time/timeframe.js";
import { zoneOffsets } from "../time/zones.js";

const KEY = "quantvine";
export const FRAME_FORMAT = defineFormat({ name: "quantvine.frame", version: 1 });
export const MASK_FORMAT = defineFormat({ name: "quantvine.mask", version: 1 });
export const RECORDS_FORMAT = defineFormat({ name: "quantvine.records", version: 1 });

/** Times as runs of `[first, step, count]`, which is short for regular bars; or a number of undated rows. */
interface SavedLayout {
  rows: [first: number, step: number, count: number][] | number;
  zone: string;
  labels: readonly Label[];
}

export interface SchemaNote {
  format: "quantvine.frame" | "quantvine.mask" | "quantvine.records";
  version: number;
  layout?: SavedLayout;
  /** What each row of a resampled frame or mask stands for. */
  period?: (Omit<Period, "lastTimes" | "overruns"> & { overruns?: number[][] | undefined }) | undefined;
}

export interface FieldNote {
  /** The field's name when it was written. A field that has been renamed since no longer has this label. */
  name?: string;
  label?: Label;
  looksAhead?: true;
  /** Each value is known when its row's period starts. */
  knownAtStart?: true;
  /** Each value is the text of {@link toJson}. */
  json?: true;
}

/** JSON in which NaN, the infinities and -0 survive, as `{ "$number": "NaN" }`. */
export function toJson(value: unknown): string {
  return JSON.stringify(value, (_, item: unknown) =>
    typeof item === "number" ? numberToJson(item, DOLLAR_NUMBER) : item,
  );
}

export function fromJson(text: string): unknown {
  return JSON.parse(text, (_, item: unknown) => {
    const number = dollarNumberText(item);
    return number === undefined ? item : Number(number);
  });
}

export function writeNote(note: SchemaNote | FieldNote): Map<string, string> {
  const text = toJson(note);
  return new Map(text === "{}" ? [] : [[KEY, text]]);
}

function damaged(place: string, value: unknown, cause?: unknown): InputError {
  const expected = "what toArrow() wrote";
  const remedy = `Remove the metadata key "${KEY}" to read the table as plain Arrow.`;
  return new InputError(
    { code: "damaged", place, argument: "the table's metadata", value, expected, remedy },
    { cause },
  );
}

export function readNote<Note extends SchemaNote | FieldNote>(
  metadata: Map<string, string>,
  place: string,
): Note | undefined {
  const text = metadata.get(KEY);
  if (text === undefined) return undefined;
  let note: unknown;
  try {
    note = fromJson(text);
  } catch (cause) {
    throw damaged(place, text, cause);
  }
  if (!isPlainObject(note)) throw damaged(place, text);
  // A field's note has no version of its own.
  if (note.version === undefined) return note as Note;
  const format = [MASK_FORMAT, RECORDS_FORMAT].find(({ name }) => name === note.format) ?? FRAME_FORMAT;
  const current = migrate<Note>(note, format, place);
  if (current) return current;
  throw new InputError({
    code: "unknown-version",
    place,
    argument: "the table's format version",
    value: note.version,
    expected: knownVersions(format),
    remedy: "A later release wrote it: update quantvine.",
  });
}

export function saveLayout({ index, labels }: Layout): SavedLayout {
  if (!index.dated) return { rows: index.length, zone: index.zone, labels };
  const { times } = index;
  const rows: [number, number, number][] = [];
  for (let row = 0; row < times.length;) {
    const first = times[row]!;
    const step = (times[row + 1] ?? first) - first;
    let count = 1;
    while (times[row + count] === first + step * count) count++;
    rows.push([first, step, count]);
    row += count;
  }
  return { rows, zone: index.zone, labels };
}

export function loadLayout(saved: SavedLayout, place: string): Layout {
  try {
    const { rows, zone } = saved;
    const labels = toLabels(saved.labels, saved.labels.length, place);
    if (typeof rows === "number") return { index: new TimeIndex(rows), labels };
    const times = new Float64Array(rows.reduce((total, run) => total + run[2], 0));
    let row = 0;
    for (const [first, step, count] of rows) for (let i = 0; i < count; i++) times[row++] = first + step * i;
    return { index: toIndex(times, zone, place), labels };
  } catch (cause) {
    throw damaged(place, saved, cause);
  }
}

export function savePeriod({ period }: TimeIndex): SchemaNote["period"] {
  if (!period) return undefined;
  const { timeframe, offset, zone, lag, overruns: late } = period;
  const overruns = late && [late.stamps, late.starts, late.ends].map((times) => Array.from(times));
  return { timeframe, offset, zone, lag, overruns };
}

export function loadPeriod(saved: SchemaNote["period"], place: string): Period | undefined {
  if (saved === undefined) return undefined;
  try {
    const { timeframe, offset, zone, lag } = saved;
    const site = { place, argument: "period" };
    checkNumber(offset, { ...site, min: 0 });
    zoneOffsets(zone, site);
    if (lag !== undefined) checkNumber(lag, { ...site, min: 0 });
    const [stamps, starts, ends] = saved.overruns?.map((times) => Float64Array.from(times)) ?? [];
    if (stamps?.length !== starts?.length || stamps?.length !== ends?.length) throw new RangeError("ragged overruns");
    const overruns = stamps && { stamps, starts: starts!, ends: ends! };
    return { timeframe: parseTimeframe(`${timeframe.count} ${timeframe.unit}`, site), offset, zone, lag, overruns };
  } catch (cause) {
    throw damaged(place, saved, cause);
  }
}
