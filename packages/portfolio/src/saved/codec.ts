/** How a value of the program is written to a file, and read back. */
export interface Codec<Value> {
  write(value: Value): unknown;
  read(saved: unknown): Value;
}

/** A field's name in the file; with how its value is written, and what stands in for it in a file that lacks it. */
type Field<Value> = string | { readonly as: string; readonly codec?: Codec<Value>; readonly lacking?: Value };

/** Every field of the type must be listed, so renaming or adding one does not compile until the file is thought of. */
export function record<Value>(fields: { readonly [Name in keyof Required<Value>]: Field<Value[Name]> }): Codec<Value> {
  const all = Object.entries<Field<unknown>>(fields).map(([name, field]) => ({
    name,
    ...(typeof field === "string" ? { as: field } : field),
  }));
  return {
    write(value) {
      const own = value as Record<string, unknown>;
      return Object.fromEntries(all.map(({ name, as, codec }) => [as, codec ? codec.write(own[name]) : own[name]]));
    },
    read(saved) {
      const file = saved as Record<string, unknown>;
      const entries = all.map(({ name, as, codec, lacking }) => {
        return [name, !(as in file) ? lacking : codec ? codec.read(file[as]) : file[as]];
      });
      return Object.fromEntries(entries) as Value;
    },
  };
}

export function listOf<Value>(codec: Codec<Value>): Codec<Value[]> {
  return {
    write: (values) => values.map((value) => codec.write(value)),
    read: (saved) => (saved as unknown[]).map((item) => codec.read(item)),
  };
}

export function optional<Value>(codec: Codec<Value>): Codec<Value | undefined> {
  return {
    write: (value) => (value === undefined ? undefined : codec.write(value)),
    read: (saved) => (saved === undefined ? undefined : codec.read(saved)),
  };
}

/** A value that is written as another of the program's. */
export function through<Value, Other>(
  codec: Codec<Other>,
  to: (value: Value) => Other,
  from: (other: Other) => Value,
): Codec<Value> {
  return { write: (value) => codec.write(to(value)), read: (saved) => from(codec.read(saved)) };
}

/** A position in a list of the program's, written as the number that the file gives that name. */
export function coded<Name extends string>(names: readonly Name[], numbers: Record<Name, number>): Codec<number> {
  const positions = new Map<unknown, number>(names.map((name, position) => [numbers[name], position]));
  return { write: (position) => numbers[names[position]!], read: (saved) => positions.get(saved)! };
}
