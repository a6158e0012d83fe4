/** The figures that a sweep keeps unless it is asked for others, and that summaries of accounts show. */
export const DEFAULT_METRICS = ["totalReturn", "annualReturn", "sharpeRatio", "maxDrawdown", "tradeCount"] as const;
