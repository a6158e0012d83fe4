import type { Bars } from "../bars/bars.js";
import { quote } from "../bars/quote.js";
import type { Reading } from "./reading.js";

function shareATime(a: Float64Array, b: Float64Array): boolean {
  for (let i = 0, j = 0; i < a.length && j < b.length;) {
    if (a[i] === b[j]) return true;
    if (a[i]! < b[j]!) i++;
    else j++;
  }
  return false;
}

/** Refuses names that were decoded wrongly, and one symbol that is split in two by its spelling. */
export function checkSymbols(bars: readonly Bars[], reading: Reading): void {
  const isGuess = reading.found.encoding === "windows-1252" && reading.options.encoding === undefined;
  const spellings = new Map<string, Bars>();
  for (const own of bars) {
    const { symbol } = own;
    // Western names do not have three accented letters in a row, nor the pairs that UTF-8 turns into.
    if (isGuess && symbol !== reading.baseName && /[^ -~]{3}|[ÂÃ][^ -~]/.test(symbol)) {
      const problem = `the file is not UTF-8, and the symbol ${quote(symbol)} does not look like Windows-1252 either.`;
      throw reading.error("bad-encoding", `${problem} Pass encoding, such as "windows-1251", "gbk" or "shift_jis".`);
    }
    const key = symbol
      .normalize("NFKC")
      .toUpperCase()
      .replace(/[.\s]+$/, "");
    const twin = spellings.get(key);
    // BCpC and BCPC are two real tickers, but then they trade side by side.
    if (twin && !shareATime(twin.times, own.times)) {
      const problem = `${quote(twin.symbol)} and ${quote(symbol)} are ambiguous: they look like one symbol, and never share a time.`;
      throw reading.error("ambiguous-symbol", `${problem} Spell it in one way, or rename one.`);
    }
    spellings.set(key, own);
  }
}
