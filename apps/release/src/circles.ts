// Finds source files that import each other in circles, type imports included.
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import ts from "typescript";

/** Each file's imports. */
export type Graph = ReadonlyMap<string, readonly string[]>;

/** A knot may hold this many files, all in one folder. */
const MOST_FILES = 4;

/** The relative imports among the source files under a folder, by their paths from `root`. */
export function importsUnder(folder: string, root: string): Graph {
  const files = readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((file) => /(?<!\.test|\.test-d|\.d)\.ts$/.test(file))
    .map((file) => join(folder, file));
  return new Map(
    files.map((file) => [
      relative(root, file),
      ts
        .preProcessFile(readFileSync(file, "utf8"))
        .importedFiles.filter(({ fileName }) => fileName.startsWith("."))
        .map(({ fileName }) => relative(root, join(dirname(file), fileName.replace(/\.js$/, ".ts")))),
    ]),
  );
}

function reachedFrom(graph: Graph, start: string): Set<string> {
  const reached = new Set(graph.get(start));
  for (const file of reached) for (const next of graph.get(file) ?? []) reached.add(next);
  return reached;
}

/** The knots: the largest sets of files in which each reaches every other. Circles that share a file are one knot. */
export function knotsOf(graph: Graph): string[][] {
  const reach = new Map(Array.from(graph.keys(), (file) => [file, reachedFrom(graph, file)]));
  const knots = new Map<string, string[]>();
  for (const [file, reached] of reach) {
    const knot = [...reached].filter((other) => reach.get(other)?.has(file)).sort();
    if (knot.length > 1) knots.set(knot[0]!, knot);
  }
  return [...knots.values()];
}

/** The knots that cross a folder or are too large. */
export function tanglesOf(graph: Graph): string[][] {
  return knotsOf(graph).filter((knot) => knot.length > MOST_FILES || new Set(knot.map(dirname)).size > 1);
}
