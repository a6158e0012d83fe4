// Every code that the packages, the official plugins and the command use. A code stays for good: reuse one before adding.

/**
 * What kind of error it is, for programs to test. Any other string is allowed too.
 *
 * Some codes mean the same, and each function keeps the one it has. To catch such a kind anywhere, test for them all.
 */
export type ErrorCode =
  // Arguments
  /** A value is not of the kind that is needed. */
  | "wrong-type"
  /** A value is of the right kind, but not among those allowed. */
  | "out-of-range"
  /** A function or a likelihood gave no finite value. */
  | "not-a-number"
  /** Lengths, times or columns that must agree do not. */
  | "shape-mismatch"
  /** Two inputs are on different rows. A case of `shape-mismatch`. */
  | "index-mismatch"
  /** An option's name is not known. */
  | "unknown-option"
  /** A name is not among the choices, or not registered. */
  | "unknown-name"
  /** A name or a search fits more than one thing. */
  | "ambiguous"
  /** Something that is needed was left out. */
  | "missing-option"
  /** The same as `missing-option`. */
  | "missing"
  /** Options that exclude each other were given together. */
  | "conflicting-options"
  /** The same as `conflicting-options`. */
  | "conflict"
  /** An option would have no effect beside the others. */
  | "unused-option"
  /** A name is given or registered twice. */
  | "duplicate-name"
  /** The same as `duplicate-name`, for a GARCH model's names and lags. */
  | "duplicate"
  /** The same as `duplicate-name`, for a part of a label. */
  | "name-taken"
  /** There is nothing to work on. */
  | "empty"
  /** A grid of parameters has no combination. */
  | "empty-grid"
  /** There is too little data. */
  | "too-few-rows"
  /** The same as `too-few-rows`. */
  | "too-few-observations"
  /** The same as `too-few-rows`. */
  | "too-few-points"
  /** The same as `too-few-rows`. */
  | "too-short"
  /** The data never varies. */
  | "no-variation"
  /** The same as `no-variation`. */
  | "constant-column"
  /** The same as `no-variation`. */
  | "constant-data"
  /** The rows need times, and have none. */
  | "undated"
  /** The same as `undated`. */
  | "needs-times"
  /** Times do not strictly increase. */
  | "unsorted"
  /** Rows that must be apart are shared. */
  | "overlap"
  /** Series have too few rows in common. */
  | "no-overlap"
  /** An input depends on later rows. */
  | "look-ahead"
  /** Something that must stay as it is was changed. */
  | "read-only"
  /** A request would not fit in memory, or passes a limit of size. */
  | "too-large"
  // Models and numerical routines
  /** No model could be fitted to the data. */
  | "fit-failed"
  /** The same as `fit-failed`. */
  | "no-fit"
  /** An iteration did not reach its tolerance. */
  | "not-converged"
  /** The same as `not-converged`. */
  | "no-convergence"
  /** No values meet all the bounds and constraints. */
  | "infeasible"
  /** The ends of a search for a root do not enclose one. */
  | "no-sign-change"
  /** A matrix has no inverse, as when one regressor follows from the others. */
  | "singular-matrix"
  /** A matrix must be symmetric. */
  | "not-symmetric"
  /** A matrix must be positive definite. */
  | "not-positive-definite"
  /** A model's paths or mean grow without limit. */
  | "explosive"
  /** A model of parameters alone has no last observation to go on from. */
  | "no-state"
  /** A fit did not keep its data. */
  | "no-data"
  /** A copula has no density. */
  | "no-density"
  /** The trees are not those of a vine. */
  | "invalid-structure"
  /** The vine does not give this conditional distribution exactly. */
  | "not-exact"
  /** The other program's format cannot hold this model. */
  | "not-exportable"
  /** No calibration reaches the targets. */
  | "out-of-reach"
  /** Forecasts of a loss were given as positive numbers. */
  | "wrong-sign"
  /** An option holds a series of the real history, which generated markets cannot use. */
  | "real-series"
  // Backtests and research
  /** A strategy threw, or asked for something that was refused. */
  | "strategy-failed"
  /** A strategy could not be run on altered prices, to check it for looking ahead. */
  | "cannot-check"
  /** A strategy gave other signals on the same prices. */
  | "not-repeatable"
  /** A run cannot go on from this portfolio. */
  | "cannot-continue"
  /** A callback acted on a position that is not there. */
  | "no-position"
  /** This callback may not do that. */
  | "not-here"
  /** The splits do not suit the procedure. */
  | "bad-splits"
  /** A splitter made a split that cannot be used. */
  | "invalid-split"
  /** No split fits in the data. */
  | "no-splits"
  /** A meta-model never had enough to predict from. */
  | "no-predictions"
  /** A sweep ran, but its results could not be logged. */
  | "tracking-failed"
  /** A tracker's server failed or refused. */
  | "tracker-failed"
  // Files
  /** There is no such file of prices. */
  | "file-not-found"
  /** A file cannot be read. */
  | "read-failed"
  /** A file cannot be written. */
  | "write-failed"
  /** A file is there already, and is not overwritten. */
  | "exists"
  /** What was saved is of another format or a later version, or is damaged. */
  | "wrong-format"
  /** The same as `wrong-format`, for values that are sent as bytes. */
  | "bad-format"
  /** The same as `wrong-format`, for an Arrow table's metadata. */
  | "damaged"
  /** A later release wrote the Arrow or Parquet file. A case of `wrong-format`. */
  | "unknown-version"
  /** The text is not a table, as when a quote is never closed. */
  | "bad-csv"
  /** The text is in an encoding that is unknown or was not named. */
  | "bad-encoding"
  /** A cell cannot be read as a number. */
  | "bad-number"
  /** A cell cannot be read as a time. */
  | "bad-time"
  /** A row has too many cells, or too few. */
  | "ragged-row"
  /** Several columns could play one part. */
  | "ambiguous-column"
  /** The order of day and month, or the calendar, is in doubt. */
  | "ambiguous-dates"
  /** The decimal mark is in doubt. */
  | "ambiguous-decimal"
  /** Two spellings could be one symbol. */
  | "ambiguous-symbol"
  /** The zone or the unit of the times is in doubt. */
  | "ambiguous-time"
  /** The columns have no headings, and cannot be told without. */
  | "no-header"
  /** No column holds times. */
  | "no-time"
  /** No column holds closes. */
  | "no-close"
  /** A symbol, or the column of symbols, is missing. */
  | "no-symbol"
  /** The file holds no prices. */
  | "no-rows"
  /** There is no adjusted close to adjust by. */
  | "no-adjusted-close"
  /** The file holds several symbols where one is expected. */
  | "several-symbols"
  /** An option names a column that is not there. */
  | "unknown-column"
  /** No one sheet of the workbook can be chosen. */
  | "unknown-sheet"
  /** A time is repeated with other values. */
  | "duplicate-time"
  /** Some symbols lack bars that others have. */
  | "missing-rows"
  // Remote sources
  /** No such source is registered. */
  | "unknown-source"
  /** The data does not say where it came from, so it cannot be updated. */
  | "no-source"
  /** The source has no such symbol. */
  | "unknown-symbol"
  /** The source cannot do what was asked. */
  | "bad-request"
  /** The answer holds no bars that can be read. */
  | "bad-response"
  /** The key is missing or wrong, or its plan does not cover the request. */
  | "unauthorized"
  /** The service refuses this country or address. */
  | "blocked"
  /** There were too many requests. */
  | "throttled"
  /** An outage, a time-out or a dropped connection. */
  | "unavailable"
  /** There is no bar in the range. */
  | "empty-range"
  /** The service keeps no bars that far back. */
  | "too-old"
  /** The source disagrees with the bars that are held. */
  | "revised"
  /** The signal was raised during a download. */
  | "aborted"
  // Plugins, modules and workers
  /** A plugin is malformed. */
  | "invalid-plugin"
  /** One of a plugin's entries breaks its contract. */
  | "invalid-entry"
  /** A plugin was written for another version of the contract. */
  | "api-version"
  /** An entry failed a conformance check. */
  | "check-failed"
  /** The same as `check-failed`. */
  | "failed-check"
  /** The same as `check-failed`. */
  | "conformance"
  /** A module, a package or a file cannot be found. */
  | "not-found"
  /** A package that the command needs is not installed. */
  | "not-installed"
  /** A module could not be loaded. */
  | "import-failed"
  /** A module cannot be parsed. */
  | "syntax-error"
  /** A remote worker's operator did not allow the module. */
  | "module-refused"
  /** This works only in Node. */
  | "needs-node"
  /** This works only in a browser. */
  | "needs-browser"
  /** A task must be named by its module to reach a worker. */
  | "needs-module"
  /** Something exists only on this thread, so it cannot be sent to a worker or saved. */
  | "not-portable"
  /** A worker cannot rebuild a plugin. A case of `not-portable`. */
  | "plugin-not-portable"
  /** A value is not plain data. A case of `not-portable`. */
  | "cannot-send"
  /** A worker has yet to load a plugin, and will start the task again. */
  | "plugin-pending"
  /** There are no results to merge. */
  | "no-results"
  /** A task took too long. */
  | "timeout"
  /** The run has ended. */
  | "closed"
  /** A worker ended while it had a task. */
  | "worker-crashed"
  /** An engine broke its contract. */
  | "engine-fault"
  /** No worker serves the queue. */
  | "no-workers"
  /** Redis cannot be reached. */
  | "redis-unreachable"
  /** Redis refused a command. */
  | "redis-failed"
  /** Redis no longer holds the run's data. */
  | "redis-lost-data"
  /** A code of a plugin, or of a later release. */
  | (string & {});

/**
 * What kind of warning it is, for programs to test. Any other string is allowed too.
 */
export type WarningCode =
  // Prices
  /** The prices are not adjusted for a split or a dividend. */
  | "unadjusted"
  /** A close jumps as if by a split or a bad price. */
  | "price-jump"
  /** Symbols that are used together trade on different calendars. */
  | "mixed-calendars"
  /** Prices are missing within a series. */
  | "gaps"
  /** A price often does not move, as if it had been filled in. */
  | "stale"
  /** A series ends before the data does. */
  | "ends-early"
  /** The series have few rows in common. */
  | "short-overlap"
  /** What should be returns looks like prices. */
  | "looks-like-prices"
  /** What should be a fraction looks like a percentage. */
  | "looks-like-percent"
  // Backtests
  /** The account did not hold what was asked for. */
  | "orders-rejected"
  /** A position was closed for lack of margin. */
  | "liquidated"
  /** Targets asked for more than the account could hold, and were scaled down. */
  | "beyond-buying-power"
  /** A position was closed at its last price, after a long time without one. */
  | "delisted"
  /** Bars could not say which level was reached first, so the worse case was taken. */
  | "ambiguous-bars"
  /** An account lost all its value. */
  | "ruined"
  /** The benchmark starts late or ends early. */
  | "partial-benchmark"
  /** The result rests on later rows. */
  | "look-ahead"
  /** The same as `look-ahead`. */
  | "looks-ahead"
  // Models and scenarios
  /** There is little data for the estimate or the test. */
  | "few-observations"
  /** A symbol has too few bars for a walk-forward, and was not traded. */
  | "too-few-rows"
  /** A search reached no maximum. */
  | "not-converged"
  /** Another search climbed higher than the fit, and did not converge. */
  | "local-peak"
  /** An estimate is on its limit. */
  | "on-bound"
  /** Volatility hardly returns to any level. */
  | "persistent"
  /** Simulated moves were cut to a limit. */
  | "clipped"
  /** Outliers were replaced, which thins the tails. */
  | "truncated"
  /** Generated markets differ much from the real one. */
  | "unlike-history"
  /** Every generated market gets a series of the real history unchanged. */
  | "real-series"
  /** A code of a plugin, or of a later release. */
  | (string & {});
