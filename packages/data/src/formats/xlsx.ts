import readWorkbook from "read-excel-file/universal";
import { quoteAll } from "../bars/quote.js";
import type { Contents } from "../tables/assemble.js";
import { TextCells, type SampleRow } from "../tables/cells.js";
import { isDataRow } from "../tables/header.js";
import type { Reading } from "../tables/reading.js";
import { TableReader } from "../tables/table-reader.js";
import { restoreCells, sheetXml } from "./xlsx-cells.js";

/** A cell as text that can be read in only one way. */
function cellText(cell: unknown): string {
  if (cell instanceof Date) {
    // A time is stored as a fraction of a day, so 09:30 can come out a millisecond short.
    const [time, second] = [cell.getTime(), Math.round(cell.getTime() / 1000) * 1000];
    if (Number.isNaN(time)) return "Invalid Date";
    const text = new Date(Math.abs(time - second) <= 1 ? second : time).toISOString().replace(/(?:\.000)?Z$/, "");
    return text.replace(/^(?:1899-12-3[01]|1904-01-01)T|T00:00:00$/, "");
  }
  const text = String(cell ?? "").trim();
  return typeof cell === "number" && /\.\d{3}$/.test(text) ? `${text}0` : text;
}

/** @param parts The files inside the workbook, by name. */
export async function readXlsx(
  bytes: Uint8Array<ArrayBuffer>,
  parts: ReadonlyMap<string, Uint8Array>,
  reading: Reading,
): Promise<Contents> {
  const { sheet: choice, lastLine = Infinity, header } = reading.options;
  const sheets = (await readWorkbook(bytes.buffer)).map(({ sheet, data }, position) => {
    const rowAt = (at: number): SampleRow => ({ line: at + 1, cells: Array.from(data[at]!, cellText) });
    restoreCells(data, sheetXml(parts, position), (at) => isDataRow(rowAt(at)));
    const lines = data.flatMap((cells, at) =>
      at < lastLine && cells.some((cell) => cell !== null && cell !== "") ? [at] : [],
    );
    const top = lines
      .filter((at) => typeof header !== "number" || at >= header - 2)
      .slice(0, 100)
      .map(rowAt);
    return { name: sheet, lines, rowAt, top };
  });
  const withData = sheets.filter(
    ({ top }) => top.filter(isDataRow).length >= Math.min(2, top.length - 1) && top.some(isDataRow),
  );
  const fits =
    choice === undefined
      ? sheets.length === 1
        ? sheets
        : withData
      : sheets.filter(({ name }, at) => name === choice || at === choice);
  if (fits.length !== 1) {
    const problem =
      choice !== undefined
        ? `there is no sheet ${JSON.stringify(choice)}`
        : `${fits.length > 1 ? "several sheets hold" : "no sheet holds"} prices`;
    const names = (fits.length > 1 ? fits : sheets).map(({ name }) => name);
    throw reading.error("unknown-sheet", `${problem}. Pick one of ${quoteAll(names)} with the option sheet.`);
  }
  const { name, lines, rowAt, top } = fits[0]!;
  reading.unit = "row";
  reading.found.sheet = name;
  const table = new TableReader(top, reading, lines.length);
  const cells = new TextCells();
  for (const at of lines) table.add(cells.set(rowAt(at).cells, at + 1));
  return table.finish("xlsx", undefined);
}
