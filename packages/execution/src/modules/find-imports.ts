import type jsTokens from "js-tokens";
import { requireLater } from "./resolve.js";

/** A module that a source names by a literal. */
export interface FoundImport {
  /** The text between the quotes. */
  readonly name: string;
  /** Where that text starts in the source. */
  readonly start: number;
  /** Whether it stands in `new URL(…)`, which may name any file. */
  readonly isUrl: boolean;
}

const BLANK = /Comment$|^WhiteSpace$|^LineTerminatorSequence$/;

/** TypeScript's `x!`. The lexer knows only JavaScript, where a slash after `!` starts a regular expression. */
const NON_NULL = /(?<=[\p{ID_Continue}$)\]])!+(?!=)/gu;

let lexer: typeof jsTokens | undefined;

/**
 * What a JavaScript or TypeScript source names after `import` or `from`, or first in `import(…)`, `require(…)` or
 * `new URL(…)`. Comments, strings and the text of templates name nothing. It needs Node.
 */
export function findImports(source: string): FoundImport[] {
  lexer ??= requireLater("js-tokens") as typeof jsTokens;
  const found: FoundImport[] = [];
  // The last two tokens, apart from blanks and opening parentheses, and whether one of those came after them.
  let before = "";
  let last = "";
  let isCall = false;
  let end = 0;
  for (const { type, value } of lexer(source.replace(NON_NULL, (marks) => " ".repeat(marks.length)))) {
    const start = end + 1;
    end += value.length;
    if (value === "(") isCall = true;
    if (value === "(" || BLANK.test(type)) continue;
    if (type === "StringLiteral" || type === "NoSubstitutionTemplate") {
      const isUrl = isCall && before === "new" && last === "URL";
      if (isUrl || last === "import" || last === (isCall ? "require" : "from"))
        found.push({ name: source.slice(start, end - 1), start, isUrl });
    }
    before = last;
    last = value;
    isCall = false;
  }
  return found;
}
