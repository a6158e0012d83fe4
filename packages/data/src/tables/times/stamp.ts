import { LastSpan, TextCells } from "../cells.js";
import { plainTime, readEnding, withoutWords, type Ending } from "./date-words.js";

const [SPACE, COMMA, DASH, DOT, SLASH, COLON] = [32, 44, 45, 46, 47, 58];
const NO_ENDING: Ending = { half: -1, offset: NaN };
const decoder = new TextDecoder();

/** Midnight UTC of a date, or NaN if there is no such day or no market could have had it. */
export function midnight(year: number, month: number, day: number): number {
  if (year < 1200 || year > 2400 || month < 1 || month > 12 || day < 1) return NaN;
  const time = Date.UTC(year, month - 1, day);
  return day <= 28 || time < Date.UTC(year, month, 1) ? time : NaN;
}

/** Two digits as a number, or a large negative one if either is no digit. */
function pair(bytes: Uint8Array, at: number): number {
  const tens = bytes[at]! - 48;
  const ones = bytes[at + 1]! - 48;
  return tens >>> 0 < 10 && ones >>> 0 < 10 ? 10 * tens + ones : -100_000;
}

/** Splits a written date and time into numbers, without deciding which of them is the day. It allocates nothing. */
export class Stamp {
  first = 0;
  second = 0;
  third = 0;
  /** Whether `first` is a year in full. */
  yearFirst = false;
  /** The character between the parts of the date. */
  divider = 0;
  /** Milliseconds since midnight. */
  clock = 0;
  /** Milliseconds ahead of UTC, or NaN if none is written. */
  offset = NaN;

  #bytes: Uint8Array = new Uint8Array(0);
  #at = 0;
  #end = 0;
  /** How many digits the last number had. */
  #digits = 0;
  #lastEnding = new LastSpan();
  #ending: Ending | undefined;
  #cell = new TextCells();

  scan(bytes: Uint8Array, start: number, end: number): boolean {
    this.#bytes = bytes;
    this.#at = start;
    this.#end = end;
    this.clock = 0;
    this.offset = NaN;
    return this.#isoSeconds(bytes, start, end) || (this.#date() && (this.#at === end || this.#time()));
  }

  /** The slower way, which also knows the names of months and days. */
  scanText(text: string): boolean {
    if (text.length > 100) return false;
    const { bytes, ends } = this.#cell.set([withoutWords(text)], 0);
    return this.scan(bytes, 0, ends[0]!);
  }

  /** `2024-01-05 09:30:00` and any offset: the form of most large files, read at fixed places. */
  #isoSeconds(bytes: Uint8Array, at: number, end: number): boolean {
    if (end - at < 19 || bytes[at + 4] !== 45 || bytes[at + 7] !== 45 || bytes[at + 13] !== 58 || bytes[at + 16] !== 58)
      return false;
    if (bytes[at + 10] !== 32 && bytes[at + 10] !== 84) return false;
    const year = 100 * pair(bytes, at) + pair(bytes, at + 2);
    const month = pair(bytes, at + 5);
    const day = pair(bytes, at + 8);
    const hour = pair(bytes, at + 11);
    const minute = pair(bytes, at + 14);
    const second = pair(bytes, at + 17);
    if ((year | month | day | hour | minute | second) < 0 || hour > 23 || minute > 59 || second > 59) return false;
    if (end > at + 19) {
      const next = bytes[at + 19];
      if (next !== 90 && next !== 43 && next !== 45) return false;
      this.#at = at + 19;
      const ending = this.#readEnding();
      this.#at = at;
      if (ending?.half !== -1) return false;
      this.offset = ending.offset;
    }
    this.first = year;
    this.second = month;
    this.third = day;
    this.yearFirst = true;
    this.divider = 45;
    this.clock = ((hour * 60 + minute) * 60 + second) * 1000;
    return true;
  }

  #peek(): number {
    return this.#at < this.#end ? this.#bytes[this.#at]! : 0;
  }

  #skip(byte: number): boolean {
    if (this.#peek() !== byte) return false;
    this.#at++;
    return true;
  }

  #number(most: number): number {
    const bytes = this.#bytes;
    const start = this.#at;
    const end = Math.min(this.#end, start + most);
    let value = 0;
    let i = start;
    for (; i < end && bytes[i]! >= 48 && bytes[i]! <= 57; i++) value = value * 10 + (bytes[i]! - 48);
    this.#digits = i - start;
    this.#at = i;
    return value;
  }

  #date(): boolean {
    const first = this.#number(8);
    const width = this.#digits;
    this.yearFirst = width >= 4;
    if (width === 8) {
      this.first = Math.floor(first / 1e4);
      this.second = Math.floor(first / 100) % 100;
      this.third = first % 100;
      this.divider = 0;
      return true;
    }
    this.first = first;
    this.second = this.third = 1;
    const divider = (this.divider = this.#peek());
    if (width === 4 && divider === 0) return true;
    if (width === 0 || width === 3 || width > 4 || (divider !== DASH && divider !== SLASH && divider !== DOT))
      return false;
    this.#at++;
    this.second = this.#number(2);
    if (this.#digits === 0) return false;
    if (!this.#skip(divider)) return width === 4 && divider !== DOT && this.#at === this.#end;
    this.third = this.#number(4);
    const last = this.#digits;
    if (divider === DOT) this.#skip(DOT);
    return width === 4 ? last === 1 || last === 2 : last === 2 || (last === 4 && this.third >= 1200);
  }

  #time(): boolean {
    const from = this.#at;
    // "T" or "t", "_", or spaces and commas; a compact date may also run straight into its time.
    while (this.#skip(SPACE) || this.#skip(84) || this.#skip(116) || this.#skip(95) || this.#skip(COMMA));
    let hour = this.#number(2);
    if (this.#digits === 0) {
      const ending = this.#readEnding();
      this.offset = ending?.offset ?? NaN;
      // Straight after a date, "-09" is more likely an hour than an offset.
      return ending?.half === -1 && this.#bytes[from] !== DASH;
    }
    if (this.#at - this.#digits === from && this.divider !== 0) return false;
    const hourWidth = this.#digits;
    const colons = this.#skip(COLON);
    const minute = this.#number(2);
    const hasMinute = this.#digits === 2;
    if (this.#digits === 1 || (colons && !hasMinute)) return false;
    let second = 0;
    let fraction = 0;
    if (hasMinute && (!colons || this.#skip(COLON))) {
      second = this.#number(2);
      if (this.#digits === 1 || (colons && this.#digits === 0)) return false;
      if (this.#digits === 2 && (this.#skip(DOT) || this.#skip(COMMA) || !colons)) {
        fraction = this.#number(6);
        for (let width = this.#digits; width < 6; width++) fraction *= 10;
        this.#number(6);
      }
    }
    const ending = this.#readEnding();
    if (!ending || minute > 59 || second > 59) return false;
    if (ending.half >= 0) {
      if (hour < 1 || hour > 12) return false;
      hour = (hour % 12) + ending.half;
    } else if (!hasMinute && hourWidth < 2) return false;
    this.clock = ((hour * 60 + minute) * 60 + second) * 1000 + fraction / 1000;
    this.offset = ending.offset;
    return this.clock <= 86_400_000;
  }

  #readEnding(): Ending | undefined {
    if (this.#at === this.#end) return NO_ENDING;
    if (this.#end - this.#at > 80) return undefined;
    if (!this.#lastEnding.repeats(this.#bytes, this.#at, this.#end)) {
      this.#ending = readEnding(decoder.decode(this.#bytes.subarray(this.#at, this.#end)));
    }
    return this.#ending;
  }
}

const probe = new Stamp();

/** Whether a cell is a date in any order of day and month. */
export function isDate(cell: string): boolean {
  if (!probe.scanText(cell)) return false;
  const { first, second, third } = probe;
  if (probe.yearFirst) return !Number.isNaN(midnight(first, second, third));
  return Math.min(first, second) >= 1 && Math.min(first, second) <= 12;
}

/** Whether a cell could be the time of a bar, in a column that has no heading to say so. */
export function isTime(cell: string): boolean {
  return /^\d{9,19}(?:\.\d+)?$/.test(plainTime(cell)) || (!/^\d{4}$/.test(cell) && isDate(cell));
}
