import type { Bicop } from "@quantvine/copulas";
import { PairData, withStdErrors, type Controls } from "@quantvine/copulas/internal";
import { joinsOf, namedTree } from "./graph.js";
import { nodeOf, rootsOf, type Sample, type Selection } from "./trees.js";

/**
 * A selection's pair copulas with their standard errors, each on the data that the trees before it give. Selection
 * leaves these out for speed, so this walks the trees again.
 */
export function withStepwiseErrors({ trees, copulas }: Selection, sample: Sample, controls: Controls): Bicop[][] {
  let nodes = rootsOf(sample, []);
  return trees.map((pairs, tree) => {
    const [joins, row] = [namedTree(joinsOf(nodes), pairs), copulas[tree]!];
    nodes = joins.map((join, edge) => nodeOf(join, { copula: row[edge]!, id: 0 }));
    return joins.map(({ u, v }, edge) =>
      withStdErrors(row[edge]!, new PairData(u.data, v.data, sample.weights), controls),
    );
  });
}
