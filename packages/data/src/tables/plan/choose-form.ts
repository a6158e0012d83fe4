import { PRICE_FIELDS } from "@quantvine/core/internal";
import { volumeAsset } from "../../bars/field-names.js";
import { isValuePart, splitHeadings } from "../headings.js";
import type { TableForm } from "../read-options.js";
import type { Column, Planner } from "./planner.js";

/** LOW and OPEN are tickers too, so a few such headings among many others in capitals do not make a table of bars. */
function isTableOfCloses(columns: readonly Column[]): boolean {
  const known = columns.filter(({ meaning, name }) => isValuePart(meaning) || volumeAsset(name));
  if (known.length === 0) return true;
  const couldBeTicker = ({ name }: Column): boolean => /^[A-Z]{1,4}$/.test(name) && name !== "HIGH";
  const hasClose = known.some(({ meaning }) => meaning?.part === "close");
  return known.every(couldBeTicker) && (hasClose ? 10 : 2) * known.length <= columns.length;
}

/** How a table holds its symbols. The first rule that applies decides. */
export function chooseForm(
  { outline, reading }: Planner,
  columns: readonly Column[],
  symbolColumn: Column | undefined,
): TableForm {
  const { form, columns: choices = {} } = reading.options;
  if (form) return form;
  if (symbolColumn) return "long";
  if (!outline.named || PRICE_FIELDS.some((field) => choices[field] !== undefined)) return "single";
  if (outline.symbols) return "wide";
  const hasPlainField = columns.some(({ meaning }) => isValuePart(meaning));
  if (!hasPlainField && splitHeadings(outline.headings).some(Boolean)) return "wide";
  return isTableOfCloses(columns) ? "closes" : "single";
}
