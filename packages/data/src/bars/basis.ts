// Puts what is known of each symbol's closes on their arrays, where a backtest finds it.
import {
  Frame,
  inheritLookAhead,
  notePriceBasis,
  priceBasisOf,
  processWide,
  type CorporateAction,
  type PriceBasis,
} from "@quantvine/core/internal";
import { actionsOf, actionsOnRows, adjustedCloseOf } from "./actions.js";
import type { About, Bars } from "./bars.js";

/** The memory that holds the closes of some Data object. */
const taken = /* @__PURE__ */ processWide("dataCloses", () => new WeakSet<ArrayBufferLike>());

const areSame = (a: readonly CorporateAction[], b: readonly CorporateAction[]): boolean =>
  a.length === b.length && a.every(({ time, factor }, i) => time === b[i]!.time && factor === b[i]!.factor);

/**
 * Records each symbol's basis on its column of `closes`. A column that another Data object describes differently is
 * copied first, so that both stay right.
 * @param all The symbols' bars before they were put on one index.
 */
export function noteBases(all: readonly Bars[], closes: Frame): { close: Frame; about: About[] } {
  const { times, zone: shared } = closes.index;
  const wasTaken = closes.columns.map(({ buffer }) => taken.has(buffer));
  const columns = [...closes.columns];
  const about = all.map((bars, col): About => {
    const { times: ownTimes, stated, fields, ...own } = bars;
    const close = columns[col]!;
    const known = priceBasisOf(close);
    const found = actionsOf(bars);
    // Closes that come without a word about them are still what they were known to be, unless their fields deny it.
    const isDenied = found.length > 0 && known?.adjustment === "full";
    const inherited = own.adjustment === "unknown" && !isDenied ? known : undefined;
    const isShown = found.length > 0 || adjustedCloseOf(bars) !== undefined;
    const actions = actionsOnRows(isShown ? found : (inherited?.actions ?? []), times, close);
    const zone = own.zone ?? known?.zone;
    const basis: PriceBasis = {
      adjustment: inherited?.adjustment ?? (own.repeatsClose ? "unknown" : own.adjustment),
      actions,
      ...(zone !== undefined && zone !== shared && { zone }),
      ...(actions.length > 0 && (zone ?? shared) !== "UTC" && { actionZone: zone ?? shared }),
    };
    const agrees =
      known?.adjustment === basis.adjustment &&
      known.zone === basis.zone &&
      known.actionZone === basis.actionZone &&
      areSame(actionsOnRows(known.actions, times, close), actions);
    if (!agrees) {
      if (known ?? wasTaken[col]) columns[col] = inheritLookAhead(close.slice(), close);
      taken.add(notePriceBasis(columns[col]!, basis).buffer);
    }
    return { ...own, actions, zone: basis.zone };
  });
  const isShared = columns.every((column, col) => column === closes.columns[col]);
  return { close: isShared ? closes : new Frame(columns, closes), about };
}
