// Reads the options as a user wrote them: one value at a time, with the defaults that the manual gives.
import { firstKnown, known } from "./numbers.js";

const DEFAULTS = {
  price: "nextOpen",
  initCash: 100,
  fees: 0,
  fixedFees: 0,
  slippage: 0,
  minSize: 1e-8,
  maxSize: Infinity,
  sizeGranularity: NaN,
  allowPartial: true,
  multiplier: 1,
  margin: true,
  leverage: 1,
  maintenanceMargin: 0,
  cashDeposits: 0,
  cashEarnings: 0,
  cashDividends: 0,
  fundingRate: 0,
  interestRate: 0,
  cashRate: 0,
  feePerUnit: 0,
  borrowRate: 0,
  deltaFormat: "fraction",
  stopEntryPrice: "fillPrice",
  stopOnEntryBar: true,
  stopSlippage: true,
  uponStopUpdate: "override",
  size: Infinity,
  sizeType: "amount",
  callSeq: "auto",
  accumulate: false,
  uponLongConflict: "ignore",
  uponShortConflict: "ignore",
  uponDirConflict: "ignore",
  uponOppositeEntry: "reverseReduce",
  uponStop: "keepSignals",
  cancelOn: "reversal",
};

const isList = (value) => Array.isArray(value) || ArrayBuffer.isView(value);
export const hasColumns = (value) => value.columns !== undefined || isList(value.values);

/** A plain value, an array along time, a `perColumn` list or a frame, on one row of one column. NaN if not given. */
export function cell(value, row, col) {
  if (value === undefined) return NaN;
  if (isList(value)) return value[row];
  if (value.columns) return value.columns[col][row];
  return isList(value.values) ? value.values[col] : value;
}

export function withDefaults(entryPoint, given) {
  return { ...DEFAULTS, direction: entryPoint === "fromSignals" ? "longOnly" : "both", ...given };
}

/** The same, where a gap takes the value before it, or else the first. */
export function filledCell(value, row, col) {
  for (let at = row; at >= 0; at--) if (known(cell(value, at, col))) return cell(value, at, col);
  return value?.columns?.[col].find(known) ?? NaN;
}

/** The columns of each pot of cash. */
export function accountsOf({ close, cashSharing, groupBy }) {
  const cols = close.columns.map((_, col) => col);
  if (!cashSharing) return cols.map((col) => [col]);
  if (!isList(groupBy)) return [cols];
  return [...new Set(groupBy)].map((key) => cols.filter((col) => groupBy[col] === key));
}

/** A bar's prices. Its extremes take in all that are known, and `first` is the open, or else the close. */
export function barOf(options, row, col) {
  const [open, high, low, close] = ["open", "high", "low", "close"].map((name) => cell(options[name], row, col));
  const extreme = (pick, ...prices) => (prices.some(known) ? pick(...prices.filter(known)) : NaN);
  return {
    open,
    high: extreme(Math.max, open, high, close),
    low: extreme(Math.min, open, low, close),
    close,
    first: firstKnown(open, close),
    priced: [open, high, low, close].some(known),
  };
}
