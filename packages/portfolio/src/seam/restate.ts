// The same run, described otherwise.
import type { Label } from "@quantvine/core";
import type { Assumptions } from "../book/assumptions.js";
import { Portfolio, resultsOf } from "../portfolio.js";

/** The same run with other labels for its columns and its groups. */
export function relabelled(portfolio: Portfolio, labels: readonly Label[], groupLabels: readonly Label[]): Portfolio {
  const results = resultsOf(portfolio);
  const groups = results.groups.map((group, position) => ({ ...group, label: groupLabels[position]! }));
  return new Portfolio({ ...results, labels, groups });
}

/** The same run under other stated terms, for one whose last part does not show those of the whole. */
export function withAssumptions(portfolio: Portfolio, assumptions: Required<Assumptions>): Portfolio {
  return new Portfolio({ ...resultsOf(portfolio), assumptions });
}
