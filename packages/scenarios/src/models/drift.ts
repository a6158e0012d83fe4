import type { Warning } from "@quantvine/core";
import { checkChoice, checkNumber, meanOf, percent } from "@quantvine/core/internal";
import { perAsset, type PerAsset } from "../per-asset.js";
import type { History } from "./history.js";

/**
 * How fast prices grow on average. `"history"` gives each asset the mean log return that it really had, `"fitted"`
 * leaves the model's own, and a number is compound growth a year: with 0, the typical path goes nowhere. An asset that
 * is not named keeps its history's.
 */
export type Drift = "history" | "fitted" | PerAsset;

/** For each asset, how far the wanted mean log return of a bar is above its history's; undefined for `"fitted"`. */
export function extraDrift(drift: Drift, history: History, place: string): number[] | undefined {
  const { names, returns, periodsPerYear } = history;
  if (typeof drift === "string") {
    checkChoice(drift, ["history", "fitted"], { place, argument: "drift", remedy: "Or give the growth a year." });
    return drift === "fitted" ? undefined : names.map(() => 0);
  }
  const remedy = "Give growth a year as a fraction: 0.05 for 5%.";
  return perAsset(drift, names, { place, argument: "drift", above: -1, remedy }).map((growth, k) => {
    if (growth === undefined) return 0;
    if (growth === 0) return -meanOf(returns[k]!);
    checkNumber(periodsPerYear, {
      place,
      argument: "periodsPerYear",
      remedy: "A yearly drift needs it, or rows with times.",
    });
    return Math.log1p(growth) / periodsPerYear - meanOf(returns[k]!);
  });
}

/** Notices growth that was probably meant as a percentage. */
export function driftWarnings(drift: Drift, names: readonly string[], place: string): Warning[] {
  const growths = typeof drift === "string" ? [] : perAsset(drift, names, { place, argument: "drift" });
  const large = growths.find((growth = 0) => growth >= 2);
  if (large === undefined) return [];
  const message = `A drift of ${large} is growth of ${percent(large, 0)} a year. For ${large}%, give ${large / 100}.`;
  return [{ code: "looks-like-percent", message }];
}
