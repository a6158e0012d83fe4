// Whether the generated markets resemble the real one.
import type { Warning } from "@quantvine/core";
import { countOf, percent, quantileOf } from "@quantvine/core/internal";

/** The mean, deviation and least of an asset's log returns. */
export type Character = [mean: number, deviation: number, worst: number];

/** @param moves The log returns from the second row on. They count where the real asset has one. */
export function characterOf(moves: Float64Array, real: Float64Array): Character {
  let count = 0;
  let sum = 0;
  let squares = 0;
  let worst = Infinity;
  for (let t = 0; t < moves.length; t++) {
    if (Number.isNaN(real[t + 1])) continue;
    const move = moves[t]!;
    count++;
    sum += move;
    squares += move * move;
    if (move < worst) worst = move;
  }
  return [sum / count, Math.sqrt(Math.max(0, squares - (sum * sum) / count) / (count - 1)), worst];
}

/** The share of the rows, after an asset's first price and up to its last, that have a price. */
export function coverageOf(close: Float64Array): number {
  let last = close.length - 1;
  while (Number.isNaN(close[last])) last--;
  return (countOf(close) - 1) / (last - close.findIndex((price) => price > 0));
}

/** One figure of one asset: its real value, beside its spread over the generated markets. */
export interface MarketCheck {
  /** The asset. */
  symbol: string;
  /** Compound growth and the deviation of log returns, a year (a bar, if the year is unknown); and the worst bar's return. */
  figure: "growth" | "volatility" | "worstBar";
  /** The figure of the real prices. */
  history: number;
  /** Its 5th percentile over the generated markets. */
  p5: number;
  /** Its median over them. */
  median: number;
  /** Its 95th percentile over them. */
  p95: number;
}

/**
 * @param generated For each asset in turn, its three figures over the trials.
 * @param barsInYear For each asset.
 */
export function checkMarkets(
  symbols: readonly string[],
  history: readonly Character[],
  generated: readonly Float64Array[],
  barsInYear: readonly number[],
): MarketCheck[] {
  return symbols.flatMap((symbol, k) => {
    const year = barsInYear[k]! || 1;
    const figures: [MarketCheck["figure"], (value: number) => number][] = [
      ["growth", (mean) => Math.expm1(mean * year)],
      ["volatility", (deviation) => deviation * Math.sqrt(year)],
      ["worstBar", Math.expm1],
    ];
    return figures.map(([figure, convert], i) => {
      const at = (q: number): number => convert(quantileOf(generated[3 * k + i]!, q));
      return { symbol, figure, history: convert(history[k]![i]!), p5: at(0.05), median: at(0.5), p95: at(0.95) };
    });
  });
}

export function realismWarnings(checks: readonly MarketCheck[]): Warning[] {
  return checks
    .filter(
      ({ figure, history, median, p95 }) =>
        figure === "volatility" && (median > 1.25 * history || median < history / 1.25 || p95 > 3 * history),
    )
    .map(({ symbol, history, p5, median, p95 }) => ({
      code: "unlike-history",
      message: `${symbol}: the generated volatility is ${percent(median, 1)} (${percent(p5, 1)} to ${percent(p95, 1)}) against a real ${percent(history, 1)}. Compare with another generator.`,
    }));
}
