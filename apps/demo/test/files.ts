// Price files for the tests, made as a user's might be.
import { syntheticPrices } from "@quantvine/data";

/** The first symbol would run as markup in a page, and the second as a formula in a spreadsheet. */
export const SYMBOLS = ['<img src=x onerror="alert(1)">', "=1+1", "CCC"];

const data = syntheticPrices({ seed: 7, rows: 500, symbols: 3, correlation: 0.6, volatility: 0.4 });
const fields = [data.open, data.high, data.low, data.close, data.volume];
const lines = SYMBOLS.flatMap((symbol, col) =>
  Array.from(data.index.times, (_, row) =>
    [data.index.format(row), `"${symbol.replaceAll('"', '""')}"`, ...fields.map((f) => f.column(col)[row])].join(),
  ),
);

export const THREE_SYMBOLS = ["date,symbol,open,high,low,close,volume", ...lines, ""].join("\n");

const closes = data.close.column(2);
const table = (header, lineAt) =>
  [header, ...Array.from(closes, (_, row) => lineAt(row, data.index.format(row))), ""]
    .filter((line) => line !== undefined)
    .join("\n");
const isHoliday = (row) => row % 11 === 0 || row % 29 === 3;

/** One history with blank holidays and without them. */
export const HOLIDAYS = {
  blank: table("date,close", (row, day) => `${day},${isHoliday(row) ? "" : closes[row]}`),
  clean: table("date,close", (row, day) => (isHoliday(row) ? undefined : `${day},${closes[row]}`)),
  /** Beside a symbol that trades on them. */
  beside: table("date,p,q", (row, day) => `${day},${isHoliday(row) ? "" : closes[row]},${data.close.column(0)[row]}`),
};

/** One history with a split in two and its adjusted close, and without the split. */
export const SPLIT = {
  raw: table("date,close,adj close", (row, day) => `${day},${(row < 400 ? 2 : 1) * closes[row]},${closes[row]}`),
  whole: table("date,close", (row, day) => `${day},${closes[row]}`),
};

/** It has two different closes for one day. */
export const REPEATED_DAY = "date,close\n2024-01-02,10\n2024-01-03,11\n2024-01-03,12\n2024-01-04,13\n";
