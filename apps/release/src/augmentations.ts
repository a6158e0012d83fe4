// A file may add members to a class or interface of a lower layer, with `declare module "./lower.js"`, so that the two do
// not import each other. The API reports would miss those members, so the declarations hold them where they belong.
import { posix } from "node:path";
import ts from "typescript";
import { edited, nodesUnder, parse, replacing, type Edit } from "./syntax.js";

type Named = ts.ClassDeclaration | ts.InterfaceDeclaration | ts.TypeAliasDeclaration;

const typesIn = ({ statements }: ts.SourceFile): Named[] =>
  statements.filter(
    (node) => ts.isClassDeclaration(node) || ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node),
  );

const isAugmentation = (node: ts.Node): node is ts.ModuleDeclaration =>
  ts.isModuleDeclaration(node) && node.name.text.startsWith(".");

/** The edits that give `target` the members of one interface of an augmentation, and the types that they name. */
function addMembers(added: ts.Statement, source: ts.SourceFile, target: ts.SourceFile): Edit[] {
  const refuse = (why: string): never => {
    throw new Error(`${source.fileName} cannot add to ${target.fileName}: ${why}.`);
  };
  if (!ts.isInterfaceDeclaration(added)) return refuse("it may declare only interfaces there");
  const owner =
    typesIn(target).find(({ name }) => name?.text === added.name.text) ??
    refuse(`${added.name.text} is not declared there`);

  const named = new Set(
    nodesUnder(added).flatMap((node) => (ts.isTypeReferenceNode(node) ? [node.typeName.getText()] : [])),
  );
  const imported = source.statements.filter(ts.isImportDeclaration).flatMap(nodesUnder).filter(ts.isImportSpecifier);
  const foreign = imported.find(({ name }) => named.has(name.text));
  if (foreign) refuse(`the members may name only global types and the file's own exports, got ${foreign.name.text}`);

  const path = posix.relative(posix.dirname(target.fileName), source.fileName).replace(/\.d\.ts$/, ".js");
  const imports = typesIn(source)
    .filter(({ name }) => name && named.has(name.text))
    .map(({ name }) => `import type { ${name!.text} } from "${path.startsWith("../") ? path : `./${path}`}";\n`);
  const members = added.members.map((member) => member.getFullText().replaceAll("\n    ", "\n"));
  return [
    { start: 0, end: 0, text: imports.join("") },
    { start: owner.end - 1, end: owner.end - 1, text: `${members.join("").slice(1)}\n` },
  ];
}

/** One package's declaration files, by their paths with `/`, after moving what they add to each other into place. */
export function withAugmentationsMerged(files: ReadonlyMap<string, string>): Map<string, string> {
  const edits = new Map(Array.from(files.keys(), (file): [string, Edit[]] => [file, []]));
  for (const [file, text] of files) {
    if (!text.includes('declare module ".')) continue;
    const source = parse(file, text);
    for (const augmentation of source.statements.filter(isAugmentation)) {
      const name = posix.join(posix.dirname(file), augmentation.name.text.replace(/\.js$/, ".d.ts"));
      const target = parse(name, files.get(name) ?? "");
      const added = (augmentation.body as ts.ModuleBlock).statements.flatMap((node) =>
        addMembers(node, source, target),
      );
      edits.get(name)!.push(...added);
      edits.get(file)!.push(replacing(augmentation, ""));
    }
  }
  return new Map(Array.from(files, ([file, text]) => [file, edited(text, edits.get(file)!)]));
}
