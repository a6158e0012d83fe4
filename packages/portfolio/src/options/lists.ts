// Lists of the simulator's options, all derived from their table.
import { OPTIONS, type OptionSpec } from "./table.js";

type Table = typeof OPTIONS;
export type OptionName = keyof Table;
type NamesWith<Facts> = { [Name in OptionName]: Table[Name] extends Facts ? Name : never }[OptionName];

const specOf = (name: OptionName): OptionSpec => OPTIONS[name];
const namesWhere = (keep: (spec: OptionSpec) => boolean): OptionName[] =>
  (Object.keys(OPTIONS) as OptionName[]).filter((name) => keep(specOf(name)));

/** The options of a role, in the table's order; or only those of some of its kinds. */
export function optionsOf<Role extends OptionSpec["role"], Kind extends (OptionSpec & { role: Role })["kind"]>(
  role: Role,
  ...kinds: Kind[]
): NamesWith<{ role: Role; kind: Kind }>[] {
  const fits = (spec: OptionSpec): boolean =>
    spec.role === role && (kinds.length === 0 || kinds.includes(spec.kind as Kind));
  return namesWhere(fits) as NamesWith<{ role: Role; kind: Kind }>[];
}

/** Where a run's orders come from. */
export type Source = "signals" | "orders" | "function";

const takenWith = (...groups: OptionSpec["only"][]): readonly string[] =>
  namesWhere(({ only }) => only === undefined || groups.includes(only));

/** The options that each entry point takes. */
export const OPTION_NAMES: Readonly<Record<Source | "holding", readonly string[]>> = {
  signals: takenWith("sized", "resting", "signals"),
  orders: takenWith("sized", "resting", "orders"),
  function: takenWith("function"),
  holding: takenWith("sized"),
};

export const SIGNAL_OPERANDS = optionsOf("decision", "signal");
export const STOP_OPTIONS = optionsOf("decision", "stop");
export const FLOW_OPERANDS = [
  ...optionsOf("account", "deposit", "payment", "rate"),
  ...optionsOf("cost", "payment", "rate"),
];

/** The options that take one of a few values for the whole run, and their values. */
export type Modes = {
  -readonly [
    Name in Exclude<NamesWith<{ choices: unknown }>, NamesWith<{ kind: "side" }>>
  ]: Table[Name]["choices"][number];
};
export const MODE_NAMES = namesWhere(
  ({ choices, kind }) => choices !== undefined && kind !== "side",
) as (keyof Modes)[];

/** The options that are a number or a choice for each row and column, with no form of their own to be read first. */
export const PLAIN_OPERANDS: ReadonlySet<string> = new Set([
  ...optionsOf("market", "bars"),
  ...optionsOf("cost"),
  ...optionsOf("account", "means", "margin", "deposit", "payment", "rate").filter((name) => "rule" in OPTIONS[name]),
  ...optionsOf("decision", "signal", "size", "side", "level"),
]);

/** An option's default under some conventions. */
export function defaultOf(name: OptionName, vectorbt = false): unknown {
  const spec = specOf(name);
  return vectorbt && "vectorbt" in spec ? spec.vectorbt : spec.default;
}
