// Which names the internal entry points export, and which of them other packages import.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { parse } from "./syntax.js";
import { foldersIn, membersIn, ROOT } from "./workspace.js";

/** What an entry point exports. It must list each name, so that none slips in unseen. */
export function exportedNames(file: string, text: string): string[] {
  return parse(file, text).statements.flatMap((statement) => {
    if (ts.isExportDeclaration(statement) && statement.exportClause && ts.isNamedExports(statement.exportClause))
      return statement.exportClause.elements.map(({ name }) => name.text);
    throw new Error(`${file} may hold only lines such as export { name } from "…", got: ${statement.getText()}`);
  });
}

/** What an awaited value is bound to, also as one item of `Promise.all([…])`. */
function bindingOf(value: ts.Node): ts.BindingName | undefined {
  const { parent } = value;
  if (ts.isAwaitExpression(parent)) return ts.isVariableDeclaration(parent.parent) ? parent.parent.name : undefined;
  if (!ts.isArrayLiteralExpression(parent)) return undefined;
  const list = bindingOf(parent.parent);
  const item = list && ts.isArrayBindingPattern(list) && list.elements[parent.elements.indexOf(value as ts.Expression)];
  return item && ts.isBindingElement(item) ? item.name : undefined;
}

function namesIn(list: ts.Node | undefined): string[] | undefined {
  return list && (ts.isNamedImports(list) || ts.isNamedExports(list) || ts.isObjectBindingPattern(list))
    ? list.elements.map(({ propertyName, name }) => (propertyName ?? name).getText())
    : undefined;
}

/** The names that the import around a specifier takes: undefined for the whole module, and none for mere text. */
function namesTaken({ parent }: ts.StringLiteral): string[] | undefined {
  if (ts.isImportDeclaration(parent)) return namesIn(parent.importClause?.namedBindings);
  if (ts.isExportDeclaration(parent)) return namesIn(parent.exportClause);
  if (ts.isImportTypeNode(parent.parent)) return parent.parent.qualifier?.getText().split(".", 1);
  if (!ts.isCallExpression(parent) || parent.expression.kind !== ts.SyntaxKind.ImportKeyword) return [];
  // As in `(await import("…")).name`.
  const around = parent.parent.parent;
  if (ts.isParenthesizedExpression(around) && ts.isPropertyAccessExpression(around.parent))
    return [around.parent.name.text];
  return namesIn(bindingOf(parent));
}

/** Each name that a file imports from one of some modules, as `[specifier, name]`. */
export function importedNames(file: string, text: string, specifiers: readonly string[]): [string, string][] {
  const found: [string, string][] = [];
  function visit(node: ts.Node): void {
    if (!ts.isStringLiteral(node) || !specifiers.includes(node.text)) return ts.forEachChild(node, visit);
    const names = namesTaken(node);
    if (!names) throw new Error(`${file} takes all of ${node.text}. Name what it needs, between braces.`);
    for (const name of names) found.push([node.text, name]);
  }
  if (specifiers.some((specifier) => text.includes(specifier))) visit(parse(file, text));
  return found;
}

/** The TypeScript files of a package, with its tests. */
function sourcesOf(path: string): string[] {
  return readdirSync(path)
    .filter((folder) => folder === "src" || folder === "test")
    .flatMap((folder) =>
      readdirSync(join(path, folder), { recursive: true, encoding: "utf8" }).map((file) => join(path, folder, file)),
    )
    .filter((file) => file.endsWith(".ts"));
}

/** Types that no source names, but that the compiler imports into declarations, for what a function returns. */
const INFERRED = [["@quantvine/core/internal", "SavedFormat"]] as const;

/** For each internal entry point, the exports that no other package or app imports. */
export function unusedInternals(): Map<string, Set<string>> {
  const owners = new Map<string, string>();
  const unused = new Map<string, Set<string>>();
  for (const { path, entries } of membersIn("packages")) {
    for (const { specifier, file } of entries.filter(({ promised }) => !promised)) {
      const source = join(path, "src", `${file}.ts`);
      owners.set(specifier, path);
      unused.set(specifier, new Set(exportedNames(source.slice(ROOT.length), readFileSync(source, "utf8"))));
    }
  }
  for (const path of foldersIn("packages", "apps")) {
    const foreign = [...owners.keys()].filter((specifier) => owners.get(specifier) !== path);
    for (const file of sourcesOf(path)) {
      for (const [specifier, name] of importedNames(file.slice(ROOT.length), readFileSync(file, "utf8"), foreign))
        unused.get(specifier)!.delete(name);
    }
  }
  for (const [specifier, name] of INFERRED) unused.get(specifier)!.delete(name);
  return unused;
}
