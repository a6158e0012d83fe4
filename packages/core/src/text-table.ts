/** A number in about six significant digits, for people to read. */
export function formatNumber(value: number): string {
  if (!Number.isFinite(value) || (Number.isInteger(value) && Math.abs(value) < 1e15)) return String(value);
  const size = Math.abs(value);
  if (size < 1e-4 || size >= 1e15) return value.toExponential(3);
  return size >= 1e4 ? value.toFixed(2) : String(Number(value.toPrecision(6)));
}

/** Text with its control characters made visible, so that it cannot drive a terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, (character) => `\\x${character.charCodeAt(0).toString(16).padStart(2, "0")}`);
}

/** Rows of cells as aligned text. The first `left` columns are set flush left, and the others flush right. */
export function textTable(rows: readonly (readonly string[])[], left = 1): string {
  const cells = rows.map((row) => row.map(printable));
  const widths: number[] = [];
  for (const row of cells) row.forEach((cell, col) => (widths[col] = Math.max(widths[col] ?? 0, cell.length)));
  const pad = (cell: string, col: number): string =>
    col < left ? cell.padEnd(widths[col]!) : cell.padStart(widths[col]!);
  return cells.map((row) => row.map(pad).join("  ").trimEnd()).join("\n");
}

/** The positions to print out of `count`: all, or the first and last few with `undefined` for those between. */
export function shownPositions(count: number, limit: number): (number | undefined)[] {
  if (count <= limit) return Array.from({ length: count }, (_, position) => position);
  const half = Math.floor(limit / 2);
  return Array.from({ length: 2 * half + 1 }, (_, i) =>
    i < half ? i : i === half ? undefined : count + i - 2 * half - 1,
  );
}

/** `toFixed`, without a sign on what rounds to zero. */
export const fixed = (value: number, digits: number): string => value.toFixed(digits).replace(/^-(?=[0.]+$)/, "");

/** A fraction as a percentage with so many decimals, and a dash for NaN. */
export const percent = (share: number, decimals = 2): string =>
  Number.isNaN(share) ? "-" : `${fixed(100 * share, decimals)}%`;

/** A fraction as a percentage without trailing zeros, as for a level or a rate that someone typed. */
export const shortPercent = (share: number, significant = 6): string =>
  `${Number((100 * share).toPrecision(significant))}%`;
