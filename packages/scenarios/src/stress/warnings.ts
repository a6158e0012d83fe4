// What to know before trusting a stress test, from the prices, the model and the accounts.
import type { Frame, Warning } from "@quantvine/core";
import { mergeWarnings } from "@quantvine/core/internal";
import { calendarWarnings, JOINT_ROWS, priceWarnings, someOf } from "@quantvine/portfolio/internal";
import type { Params } from "@quantvine/research";
import type { Backtester } from "@quantvine/research/internal";
import type { MarketModel } from "../models/model.js";
import { whole } from "../warnings.js";

/** Generated markets keep the real gaps, calendars and last rows, so what a model says of those is for cubes alone. */
const FOR_CUBES = ["gaps", "ends-early", "mixed-calendars"];
const OF_PRICES = ["unadjusted", "price-jump", "mixed-calendars"];
const JOINING =
  "The generated markets keep each calendar, but how the symbols move together is learnt only from the rows that all share.";

/** The warnings of the real prices and of the model, which may have been fitted to others. */
export function marketWarnings(close: Frame, model: MarketModel, isUniverse: boolean): Warning[] {
  return mergeWarnings(
    priceWarnings(close),
    calendarWarnings(close, isUniverse ? `${JOINING} ${JOINT_ROWS}` : JOINING),
    model.warnings.filter(({ code }) => !FOR_CUBES.includes(code)),
  );
}

/** What went wrong in the real backtests: one warning of each kind, in the words of the first symbol that it befell. */
export function backtestWarnings(real: Backtester, params: Params): Warning[] {
  const found = real.subjects.flatMap((symbol, subject) =>
    real
      .portfolio(subject, params)
      .warnings.filter(({ code }) => !OF_PRICES.includes(code))
      .map((warning) => ({ ...warning, symbol })),
  );
  return [...new Set(found.map(({ code }) => code))].map((code) => {
    const [first, ...rest] = found.filter((warning) => warning.code === code);
    const whose = real.subjects.length > 1 ? ` of ${first!.symbol}` : "";
    const others = rest.length > 0 ? `, and likewise of ${someOf(rest.map(({ symbol }) => symbol))}` : "";
    return { code, message: `On the real history${whose}${others}: ${first!.message}` };
  });
}

export function ruinWarnings(ruined: number, trials: number, accounts: number): Warning[] {
  if (ruined === 0) return [];
  const message = `${accounts > 1 ? "An" : "The"} account lost everything on ${whole(ruined)} of the ${whole(trials)} generated markets. Ratios are not defined after a ruin, so their rows leave those markets out.`;
  return [{ code: "ruined", message }];
}
