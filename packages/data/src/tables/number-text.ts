export type Mark = "." | ",";

export interface NumberText {
  /** NaN if missing. Where `unsure` is set, the value if that mark groups thousands. */
  value: number;
  /** The decimal mark that this text proves. */
  decimal?: Mark;
  /** The one mark of a text such as `1,234`, which reads both ways. */
  unsure?: Mark;
  /** Whether it ends in a multiplier such as K. */
  scaled?: boolean;
  percent?: boolean;
}

const missing = /^(?:|null|nan|-nan|none|nil|nat|n[/.]?a\.?|n\/?d|#n\/a(?: n\/a)?|#nv|<na>|\\n|k\.a\.|[-–—.?]|--+)$/i;
const currency = String.raw`(?:[A-Z]{0,2}\p{Sc}|USD|EUR|GBP|CHF|JPY|CAD|AUD|INR|CNY|kr\.?|zł)`;
const parts = new RegExp(
  String.raw`^([+-]?) ?(?:${currency} ?)?([+-]?)([\d.,](?:[\d.,' ]*[\d.,])?)(?:[eE]([+-]?\d{1,3}))?` +
    String.raw` ?([kmbt]|mio\.?|mrd\.?|bn)? ?(?:${currency}|(%))?(-?)$`,
  "iu",
);
const exponents: Record<string, number> = { k: 3, m: 6, mio: 6, b: 9, bn: 9, mrd: 9, t: 12 };

// Thousands are grouped in threes, or in the Indian way: 1,23,456.
const shape = (decimal: Mark, group: Mark): RegExp =>
  new RegExp(
    String.raw`^(\d*|[1-9]\d{0,2}([${group}' ])\d{3}(?:\2\d{3})*|[1-9]\d?(?:[${group}]\d\d)+[${group}]\d{3})(?:[${decimal}](\d*))?$`,
  );
const shapes = { ".": shape(".", ","), ",": shape(",", ".") };

/** A cell without the wrapping that keeps it text in a spreadsheet, and with plain spaces, apostrophes and minuses. */
export function plainCell(text: string): string {
  return text
    .trim()
    .replace(/^="(.*)"$|^'([^']*)'?$/s, "$1$2")
    .replace(/[\u200b\u200e\u200f]/g, "")
    .replace(/[！-～]/g, (wide) => wide.normalize("NFKC"))
    .replace(/\s+/g, " ")
    .replaceAll("’", "'")
    .replace(/[−–](?=.)/g, "-");
}

/** Reads a number as people write it: `$1,234.50`, `1.234,5 €`, `(12)`, `2,50M`, `1 234`. Undefined if it is none. */
export function readNumberText(cell: string): NumberText | undefined {
  if (cell.length > 400) return undefined;
  const text = plainCell(cell);
  if (missing.test(text)) return { value: NaN };
  const match = parts.exec(text.replace(/^\((.*)\)$/, "-$1"));
  if (!match) return undefined;
  const [, before, after, body = "", exponent, suffix, percent, behind] = match;
  const sign = `${before}${after}${behind}`;
  if (sign.length > 1 || !/\d/.test(body)) return undefined;
  const power = Number(exponent ?? 0) + (suffix ? exponents[suffix.replace(".", "").toLowerCase()]! : 0);
  const under = (mark: Mark): number | undefined => {
    const found = shapes[mark].exec(body);
    const whole = found?.[1]!.replace(/\D/g, "");
    if (!found || (exponent && whole !== found[1])) return undefined;
    const value = Number(`${sign}0${whole}.${found[3] ?? ""}e${power}`);
    return Number.isFinite(value) ? value : undefined;
  };
  const [dot, comma] = [under("."), under(",")];
  const flags = { scaled: suffix !== undefined, percent: percent !== undefined };
  if (dot === undefined) return comma === undefined ? undefined : { value: comma, decimal: ",", ...flags };
  if (comma === undefined) return { value: dot, decimal: ".", ...flags };
  if (dot === comma) return { value: dot, ...flags };
  return body.includes(".") ? { value: comma, unsure: ".", ...flags } : { value: dot, unsure: ",", ...flags };
}

export const isMissing = (cell: string): boolean => Number.isNaN(readNumberText(cell)?.value ?? 0);
export const isNumber = (cell: string): boolean => !Number.isNaN(readNumberText(cell)?.value ?? NaN);
