import { withoutCredentials } from "@quantvine/core/internal";
import type { Link } from "../bars/origin.js";
import type { PullOptions } from "./options.js";
import type { DataSource } from "./source.js";

/** A link with what lasts only as long as the process: the source itself, its client and its credentials. */
export interface LiveLink extends Link {
  /** Missing from a link that was read from a file. */
  readonly live?: { readonly source: DataSource; readonly options: PullOptions };
}

export function savedOptionsOf(
  { savedOptions = [] }: DataSource,
  options: Readonly<Record<string, unknown>>,
): Record<string, unknown> {
  const allowed = Object.fromEntries(
    Object.entries(options).filter(([key, value]) => savedOptions.includes(key) && value !== undefined),
  );
  // An option that is passed on as it is, such as ccxt's params, can hold a key.
  return withoutCredentials(allowed).values;
}
