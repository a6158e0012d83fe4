import type { Reading } from "../../tables/reading.js";

const marks: [encoding: string, ...bytes: number[]][] = [
  ["utf-32le", 0xff, 0xfe, 0, 0],
  ["utf-32be", 0, 0, 0xfe, 0xff],
  ["utf-8", 0xef, 0xbb, 0xbf],
  ["utf-16le", 0xff, 0xfe],
  ["utf-16be", 0xfe, 0xff],
];

/** The encoding that the first bytes show, by a byte-order mark or by the zeros that UTF-16 gives to plain letters. */
export function sniffEncoding(head: Uint8Array): string | undefined {
  const marked = marks.find(([, ...bytes]) => bytes.every((byte, i) => head[i] === byte));
  if (marked) return marked[0];
  const start = head.subarray(0, 400);
  const [even, odd] = [0, 1].map((side) => start.filter((byte, i) => i % 2 === side && byte === 0).length) as [
    number,
    number,
  ];
  if (Math.max(even, odd) < start.length / 4 || Math.min(even, odd) > start.length / 40) return undefined;
  return odd > even ? "utf-16le" : "utf-16be";
}

/** A function that turns successive chunks into UTF-8; none where the scanner can take the bytes as they are. */
export function transcoder(
  encoding: string,
  reading: Reading,
): ((chunk: Uint8Array, last: boolean) => Uint8Array) | undefined {
  let decoder: TextDecoder;
  try {
    decoder = new TextDecoder(encoding);
  } catch (cause) {
    throw reading.error(
      "bad-encoding",
      `the encoding ${encoding} is not supported. Save the file as UTF-8.`,
      undefined,
      cause,
    );
  }
  reading.found.encoding = decoder.encoding;
  if (decoder.encoding === "utf-8" || decoder.encoding === "windows-1252") return undefined;
  const encoder = new TextEncoder();
  return (chunk, last) => encoder.encode(decoder.decode(chunk, { stream: !last }));
}

const strictUtf8 = new TextDecoder("utf-8", { fatal: true });
// Bytes 128 to 159. Some releases of Node decode Windows-1252 as Latin-1, which loses the euro sign.
const WINDOWS = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ";

/** A cell's text: UTF-8 where it is valid, and otherwise Windows-1252, which is then recorded. */
export function decodeCell(bytes: Uint8Array, start: number, end: number, reading: Reading): string {
  let text = "";
  let i = start;
  if (end - start < 64) for (; i < end && bytes[i]! < 128; i++) text += String.fromCharCode(bytes[i]!);
  if (i === end) return text;
  const cell = bytes.subarray(start, end);
  if (reading.found.encoding !== "windows-1252") {
    try {
      return strictUtf8.decode(cell);
    } catch {
      reading.found.encoding = "windows-1252";
    }
  }
  return Array.from(cell, (byte) => WINDOWS[byte - 128] ?? String.fromCharCode(byte)).join("");
}
