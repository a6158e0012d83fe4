import { Frame, printable } from "@quantvine/core/internal";
import type { Data } from "./data.js";

export function describeData(data: Data): string {
  const { index, symbols, fields } = data;
  const single = symbols.length === 1;
  const table = single
    ? new Frame(
        fields.map((name) => data.field(name).columns[0]!),
        { index, labels: fields.map((symbol) => ({ symbol })) },
      )
    : data.close;
  const whose = single ? symbols[0]! : `${symbols.length} symbols`;
  const span = `${index.length} ${index.length === 1 ? "bar" : "bars"} from ${index.format(0)} to ${index.format(index.length - 1)} ${index.zone}`;
  const title = printable(`Data: ${whose}, ${span}${single ? "" : `; ${fields.join(", ")}. The closes:`}`);
  return table.toString().replace(/^.*/, () => title);
}
