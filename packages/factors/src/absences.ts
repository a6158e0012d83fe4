// Rows on which a symbol has no bar, as against bars on which it has no score.
import { processWide, type KeptRows } from "@quantvine/core/internal";

// Like the look-ahead mark, this sits on the memory, so that it survives taking out a column or some rows.
const noted = /* @__PURE__ */ processWide("factorBars", () => new WeakMap<ArrayBufferLike, Uint8Array>());

/** Records which rows some scores were computed on. They must fill their buffer. It returns the scores. */
export function noteBars(scores: Float64Array, bars: KeptRows): Float64Array {
  if (!bars.all) noted.set(scores.buffer, bars.spread(new Uint8Array(bars.length).fill(1)));
  return scores;
}

/** 1 where a score is NaN for want of a bar; undefined if no factor has said so of any. */
export function absencesOf(scores: Float64Array): Uint8Array | undefined {
  const first = scores.byteOffset / scores.BYTES_PER_ELEMENT;
  const bars = noted.get(scores.buffer)?.subarray(first, first + scores.length);
  return bars?.map((isBar, t) => Number(!isBar && Number.isNaN(scores[t])));
}

/** 1 where a value is NaN. */
export function missingFlags(values: Float64Array): Uint8Array {
  const flags = new Uint8Array(values.length);
  for (let t = 0; t < flags.length; t++) if (Number.isNaN(values[t])) flags[t] = 1;
  return flags;
}

/**
 * 1 where a symbol has a price, or has been without one for no more rows than it once came back from. That tells a
 * weekend or a holiday from a delisting, with no look at later rows.
 */
export function listedFlags(close: Float64Array): Uint8Array {
  const flags = new Uint8Array(close.length);
  let longest = 0;
  let last = -Infinity;
  for (let t = 0; t < close.length; t++) {
    if (!Number.isNaN(close[t])) {
      if (last >= 0) longest = Math.max(longest, t - last - 1);
      last = t;
    }
    if (t - last <= longest) flags[t] = 1;
  }
  return flags;
}
