// A class such as `Records` is public as a type, while its constructor is internal. Code that extends or makes one imports
// it from `/internal`, and so would its declarations. They need only the type, so they are pointed at the public entry.
import { join } from "node:path";
import ts from "typescript";
import { edited, nodesUnder, parse, replacing, type Edit } from "./syntax.js";
import type { Entry, Member } from "./workspace.js";

/** For each internal entry point and name in it, the public entry point that exports the same thing by that name. */
export type PublicHomes = ReadonlyMap<string, ReadonlyMap<string, string>>;

export function publicHomesOf(members: readonly Member[], program: ts.Program): PublicHomes {
  const checker = program.getTypeChecker();
  const homes = new Map<string, Map<string, string>>();
  for (const { path, entries } of members) {
    const exportsOf = ({ file }: Entry): [string, ts.Symbol][] =>
      checker
        .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(join(path, "src", `${file}.ts`))!)!)
        .map((symbol) => [
          symbol.name,
          symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol,
        ]);
    for (const internal of entries.filter(({ promised }) => !promised)) {
      const [own, found] = [new Map(exportsOf(internal)), new Map<string, string>()];
      for (const entry of entries.filter(({ promised }) => promised)) {
        for (const [name, symbol] of exportsOf(entry))
          if (own.get(name) === symbol && !found.has(name)) found.set(name, entry.specifier);
      }
      homes.set(internal.specifier, found);
    }
  }
  return homes;
}

function editImport(node: ts.ImportDeclaration, homes: PublicHomes): Edit[] {
  const from = (node.moduleSpecifier as ts.StringLiteral).text;
  const list = node.importClause?.namedBindings;
  if (!homes.has(from) || !list || !ts.isNamedImports(list)) return [];
  const lines = list.elements.map((element) => {
    const { propertyName, name } = element;
    const home = homes.get(from)!.get((propertyName ?? name).text);
    const typeOnly = ts.isTypeOnlyImportDeclaration(element) ? "type " : "";
    return `import ${typeOnly}{ ${propertyName ? `${propertyName.text} as ` : ""}${name.text} } from "${home ?? from}";`;
  });
  return [replacing(node, lines.join("\n"))];
}

/** As in `import("…").Name`, which the compiler writes for an inferred type. */
function editImportType({ argument, qualifier }: ts.ImportTypeNode, homes: PublicHomes): Edit[] {
  const home = qualifier && homes.get(argument.getText().slice(1, -1))?.get(qualifier.getText().split(".")[0]!);
  return home ? [replacing(argument, `"${home}"`)] : [];
}

/** A declaration file that takes from an internal entry point only what no public one has. */
export function withPublicImports(text: string, homes: PublicHomes): string {
  if (![...homes.keys()].some((specifier) => text.includes(specifier))) return text;
  const edits = nodesUnder(parse("file.d.ts", text)).flatMap((node) => {
    if (ts.isImportDeclaration(node)) return editImport(node, homes);
    return ts.isImportTypeNode(node) ? editImportType(node, homes) : [];
  });
  return edited(text, edits);
}
