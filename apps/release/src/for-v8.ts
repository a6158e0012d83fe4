// What both builds do so that V8 compiles hot loops well. The benchmark `rebalance` shows what the first two save.

/** In a branch that has never run, V8 cannot tell that the global `NaN` is a number, and boxes the other branch's. */
export const define = { NaN: "Number.NaN", Infinity: "Number.POSITIVE_INFINITY" };

/** esbuild writes every top-level `const` as a `var`, which V8 must load and check at each use. */
function restoreConstants(code: string): string {
  return code.replace(/^var (?=[A-Z][A-Z\d_]* = )/gm, "const ");
}

/**
 * V8 keeps a module's text on its heap, at two bytes a character if even one, in a comment, is not ASCII. A heap past
 * 8 MB makes it run full collections to free a strategy's arrays, which the benchmark `sweep` shows.
 */
function inAscii(code: string): string {
  return code.replace(/[\u0080-\uffff]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

export const forV8 = (code: string): string => inAscii(restoreConstants(code));
