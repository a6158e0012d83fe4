/** A symbol, a heading or a cell, quoted and cut short for a message. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);
}

export function quoteAll(texts: readonly string[]): string {
  return texts.slice(0, 12).map(quote).join(", ") + (texts.length > 12 ? ", …" : "");
}
