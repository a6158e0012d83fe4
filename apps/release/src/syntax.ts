import ts from "typescript";

/** Text that takes the place of a stretch of a file. */
export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

export const parse = (file: string, text: string): ts.SourceFile =>
  ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true);

export const replacing = (node: ts.Node, text: string): Edit => ({ start: node.getStart(), end: node.end, text });

/** A text after some edits, which must not overlap. */
export function edited(text: string, edits: readonly Edit[]): string {
  return edits
    .toSorted((a, b) => b.start - a.start)
    .reduce((result, edit) => result.slice(0, edit.start) + edit.text + result.slice(edit.end), text);
}

/** A node and all that lies within it. */
export function nodesUnder(node: ts.Node): ts.Node[] {
  const nodes = [node];
  for (const next of nodes) next.forEachChild((child) => void nodes.push(child));
  return nodes;
}
