/** Where a symbol's bars can be fetched. It is saved with the data, and holds no credentials. */
export interface Origin {
  /** The name of the source. */
  readonly source: string;
  /** The symbol in the source's notation. */
  readonly symbol: string;
  /** The length of a bar, such as `"1d"`. */
  readonly timeframe: string;
  /** Whether a bar that has not ended yet is kept. */
  readonly includeUnfinished: boolean;
  /** The options that the source allows to be saved. */
  readonly sourceOptions: Readonly<Record<string, unknown>>;
  /** Whether the earlier bars came from elsewhere. */
  readonly attached?: boolean | undefined;
}

/** What ties bars to their source. A source adds what it needs within the process, and bars carry that along unread. */
export interface Link {
  readonly origin: Origin;
}
