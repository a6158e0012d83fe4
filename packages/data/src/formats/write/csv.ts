import { DAY, zoneOffsets } from "@quantvine/core/internal";
import { presentBars, type Bars } from "../../bars/bars.js";
import { offsetText } from "../../bars/zones/fit-zone.js";
import { lineUp } from "../../bars/zones/line-up.js";
import { joinBytes } from "../input/input.js";
import { toLongTable } from "./long-table.js";

/** Text that a spreadsheet would run as a formula gets an apostrophe, which the reader takes off again. */
function cell(text: string): string {
  const guarded = /^'*\s*[=+\-@\t\r]/.test(text) ? `'${text}` : text;
  return /[",;|\t\r\n]|^ | $/.test(guarded) ? `"${guarded.replaceAll('"', '""')}"` : guarded;
}

const writeDate = (time: number): string => new Date(time).toISOString().slice(0, 10);

function timeWriter(zone: string): (time: number) => string {
  const offsetAt = zoneOffsets(zone);
  return (time) => {
    const [offset, whole] = [offsetAt(time), Math.floor(time)];
    const micros = time === whole ? "" : String(Math.min(999, Math.round((time - whole) * 1000))).padStart(3, "0");
    const text = `${new Date(whole + offset).toISOString().slice(0, -1)}${micros}`;
    return (text.endsWith(".000") ? text.slice(0, -4) : text) + (zone === "UTC" ? "Z" : offsetText(offset));
  };
}

/** Each symbol is written on its own clock. */
export function encodeCsv(bars: readonly Bars[], shared: string): Uint8Array<ArrayBuffer> {
  const zones = bars.map(({ zone = shared }) => zone);
  const areDates = zones.every((zone) => zone === "UTC") && bars[0]!.times.every((time) => time % DAY === 0);
  const asRead = (own: Bars, col: number): Bars => ({
    ...presentBars(own),
    zone: zones[col],
    stated: zones[col],
    link: undefined,
  });
  // Symbols that list the same instants are never lined up by date, so blank rows keep each bar where it is.
  const keepBlank = !areDates && bars.length > 1 && lineUp(bars.map(asRead)).byDate;
  const { times, symbols, codes, fields } = toLongTable(bars, keepBlank);
  const encoder = new TextEncoder();
  const [writers, names] = [zones.map((zone) => (areDates ? writeDate : timeWriter(zone))), symbols.map(cell)];
  const parts: Uint8Array[] = [];
  let text = `${["time", "symbol", ...fields.map(([name]) => cell(name))].join(",")}\n`;
  for (let row = 0; row < times.length; row++) {
    text += `${writers[codes[row]!]!(times[row]!)},${names[codes[row]!]}`;
    for (const [, values] of fields) text += Number.isNaN(values[row]) ? "," : `,${values[row]}`;
    text += "\n";
    if (text.length < 2 ** 16) continue;
    parts.push(encoder.encode(text));
    text = "";
  }
  return joinBytes([...parts, encoder.encode(text)]);
}
