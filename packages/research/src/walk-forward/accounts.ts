// The subjects' walks, each on its own bars, as one portfolio on the data's rows.
import type { Assumptions, Portfolio } from "@quantvine/portfolio";
import { commonAssumptions, sideBySide, spreadOver, withAssumptions } from "@quantvine/portfolio/internal";
import type { Backtester } from "../backtest/backtester.js";
import type { Walk } from "./stitch.js";

/** From the first row that any subject traded to the last. A subject without a walk has an account that lies idle. */
export function joinWalks(
  { prices }: Backtester,
  walks: readonly (Walk | undefined)[],
  kind: "portfolio" | "holding",
): Portfolio {
  const made = walks.filter((walk) => walk !== undefined);
  const start = made.reduce((first, { rows }) => Math.min(first, rows[0]!), Infinity);
  const end = made.reduce((last, { rows }) => Math.max(last, rows.at(-1)! + 1), 0);
  const index = prices.close.index.slice(start, end);
  const spread = ({ rows, [kind]: own }: Walk): Portfolio =>
    rows.length === index.length && own.index.zone === index.zone
      ? own
      : spreadOver(
          own,
          index,
          rows.map((row) => row - start),
        );
  const traded = kind === "portfolio" ? made.flatMap(({ assumptions }) => assumptions) : [];
  const terms: Required<Assumptions> = commonAssumptions(
    traded.length > 0 ? traded : made.map((walk) => walk[kind].assumptions),
  );
  const accounts = walks.map((walk) => walk && spread(walk));
  return withAssumptions(walks.length === 1 ? accounts[0]! : sideBySide(accounts, prices.close.labels), terms);
}
