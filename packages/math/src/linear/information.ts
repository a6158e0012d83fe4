import { isPositiveDefinite } from "./cholesky.js";
import { inverse } from "./solve.js";

/** The roots of the diagonal of an information matrix's inverse; NaN if it is singular but for the error of differencing. */
export function errorsOf(information: readonly Float64Array[]): number[] {
  const isUsable =
    information.every((row) => row.every(Number.isFinite)) &&
    isPositiveDefinite(information.map((row, k) => row.with(k, row[k]! * (1 - 1e-7))));
  return isUsable ? inverse(information).map((row, k) => Math.sqrt(row[k]!)) : information.map(() => NaN);
}
