import { concatBars, gather, type Bars } from "../../bars/bars.js";

/** Every format is written with one row for each symbol and time, symbol by symbol. */
export interface LongTable {
  readonly times: Float64Array;
  readonly symbols: readonly string[];
  /** Each row's symbol, as a position in `symbols`. */
  readonly codes: Int32Array;
  readonly fields: readonly (readonly [name: string, values: Float64Array])[];
}

/** A row without values is left out, unless `keepBlank` or the index or the list of symbols would not survive without it. */
export function toLongTable(bars: readonly Bars[], keepBlank = false): LongTable {
  const { times } = bars[0]!;
  const present = bars.map(({ fields }) => {
    const flags = new Uint8Array(times.length);
    for (const values of fields.values())
      for (let row = 0; row < flags.length; row++) if (!Number.isNaN(values[row])) flags[row] = 1;
    return flags;
  });
  for (let row = 0; row < times.length; row++) if (!present.some((flags) => flags[row])) present[0]![row] = 1;
  const parts = bars.map((own, col): Bars => {
    const flags = present[col]!;
    if (keepBlank || !flags.includes(0)) return own;
    if (!flags.includes(1)) flags[0] = 1;
    const rows = Int32Array.from(flags, (_, row) => row).filter((row) => flags[row]);
    return {
      ...own,
      times: gather(times, rows),
      fields: new Map(Array.from(own.fields, ([name, values]) => [name, gather(values, rows)])),
    };
  });
  const joined = parts.length === 1 ? parts[0]! : concatBars(parts);
  const codes = new Int32Array(joined.times.length);
  parts.reduce((at, { times: { length } }, code) => (codes.fill(code, at, at + length), at + length), 0);
  const fields = Array.from(
    joined.fields,
    ([name, values]) => [name === "time" || name === "symbol" ? `${name} (field)` : name, values] as const,
  );
  return { times: joined.times, symbols: bars.map(({ symbol }) => symbol), codes, fields };
}

export function microseconds(times: Float64Array): BigInt64Array {
  return new BigInt64Array(times.length).map((_, row) => {
    const whole = Math.floor(times[row]!);
    return BigInt(whole) * 1000n + BigInt(Math.round((times[row]! - whole) * 1000));
  });
}
