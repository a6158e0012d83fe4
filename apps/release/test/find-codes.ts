// Finds the error and warning codes in source files, from their syntax alone.
import ts from "typescript";

/** A code where it is written. Its kind is unknown where it goes through a helper or a spread. */
export interface FoundCode {
  readonly code: string;
  readonly kind: "error" | "warning" | undefined;
  readonly file: string;
}

function walk(node: ts.Node, visit: (node: ts.Node) => void): void {
  visit(node);
  node.forEachChild((child) => walk(child, visit));
}

/** The strings that an expression or a type can be. */
export function literalsOf(node: ts.Node | undefined): string[] {
  if (!node) return [];
  if (ts.isStringLiteral(node)) return [node.text];
  if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse].flatMap(literalsOf);
  if (ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.QuestionQuestionToken)
    return literalsOf(node.right);
  if (ts.isParenthesizedExpression(node) || ts.isAsExpression(node)) return literalsOf(node.expression);
  if (ts.isUnionTypeNode(node)) return node.types.flatMap(literalsOf);
  return ts.isLiteralTypeNode(node) ? literalsOf(node.literal) : [];
}

function nameOf(node: ts.Node | undefined): string | undefined {
  if (!node || ts.isIdentifier(node)) return node?.text;
  if (ts.isPrivateIdentifier(node)) return node.text;
  return nameOf((node as { name?: ts.Node }).name);
}

interface Declared {
  /** A constructor goes by its class's name. */
  readonly name: string | undefined;
  readonly start: number;
  /** The position of its parameter `code`, or -1. */
  readonly position: number;
  /** Whether another file can call it. */
  readonly isShared: boolean;
}

function functionsOf(file: ts.SourceFile): Declared[] {
  const declared: Declared[] = [];
  walk(file, (node) => {
    if (!ts.isFunctionLike(node)) return;
    const position = node.parameters.findIndex((parameter) => nameOf(parameter) === "code");
    const isShared = ts.isClassElement(node) || (ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Export) !== 0;
    declared.push({ name: nameOf(node) ?? nameOf(node.parent), start: node.pos, position, isShared });
  });
  return declared;
}

function kindOfObject(object: ts.ObjectLiteralExpression): FoundCode["kind"] {
  const keys = object.properties.map(nameOf);
  return keys.includes("message") ? "warning" : keys.includes("expected") ? "error" : undefined;
}

/** Every string that is given to a property, variable or parameter named `code`, or listed in a type of error codes. */
export function findCodes(files: readonly ts.SourceFile[]): FoundCode[] {
  const own = files.map(functionsOf);
  const takers = own.flat().filter(({ position, isShared }) => isShared && position >= 0);
  /** The last function of that name before the call; or else one further on, or in another file. */
  const callee = (name: string | undefined, at: number, k: number): Declared | undefined => {
    const isNamed = (declared: Declared): boolean => name !== undefined && declared.name === name;
    const near = own[k]!.filter(isNamed);
    return near.findLast(({ start }) => start < at) ?? near[0] ?? takers.find(isNamed);
  };
  const found: FoundCode[] = [];
  const add = (at: ts.Node | undefined, kind?: FoundCode["kind"]): void => {
    for (const code of literalsOf(at)) if (code !== "") found.push({ code, kind, file: at!.getSourceFile().fileName });
  };
  files.forEach((file, k) =>
    walk(file, (node) => {
      if (ts.isCallExpression(node) || ts.isNewExpression(node)) {
        const name = nameOf(node.expression);
        add(node.arguments?.[callee(name, node.pos, k)?.position ?? -1], name?.endsWith("Error") ? "error" : undefined);
      } else if (ts.isTypeAliasDeclaration(node) && /.ErrorCode$/.test(node.name.text)) add(node.type, "error");
      else if (nameOf(node) !== "code") return;
      else if (ts.isPropertyAssignment(node)) add(node.initializer, kindOfObject(node.parent));
      else if (ts.isPropertySignature(node)) add(node.type);
      else if (ts.isVariableDeclaration(node) || ts.isParameter(node)) add(node.initializer);
    }),
  );
  return found;
}
