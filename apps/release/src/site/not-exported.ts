/** Type-level plumbing that public signatures name, and that no user needs to. Each is `<package>:<name>`. */
export const NOT_EXPORTED: readonly string[] = [
  // They work out the type of a result, or of the options, from those of the arguments.
  ...["indicators:Given", "indicators:KindOf", "indicators:RequiredNames", "indicators:ValueOf"],
  ...["labels:ListIn", "signals:CloseOf", "signals:Widening"],
  // What every kind of records has.
  "core:Stored",
  // Lists of keys, which the page of the type shows as its members.
  ...["data:FIXED", "portfolio:METRICS"],
];
