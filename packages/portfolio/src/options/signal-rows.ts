import type { SIGNAL_OPERANDS } from "./lists.js";
import type { Direction } from "./types.js";

/** The signal options, in the order that {@link SignalRows} takes. */
export function arrangeSignals(
  given: Partial<Record<(typeof SIGNAL_OPERANDS)[number], Uint8Array>>,
  direction: Direction,
  sided = given.shortEntries !== undefined || given.shortExits !== undefined,
): (Uint8Array | undefined)[] {
  const { entries, exits } = given;
  if (sided) return [entries, exits, given.shortEntries, given.shortExits];
  if (direction === "longOnly") return [entries, exits];
  return direction === "both" ? [entries, undefined, exits] : [undefined, undefined, entries, exits];
}

/** One column's signals, from the run's first new row. */
export class SignalRows {
  /**
   * @param flags Long entries, long exits, short entries and short exits; undefined for none.
   * @param refuse For flags that have not been checked: is called on meeting one that is neither 0 nor 1.
   */
  constructor(
    readonly flags: readonly (Uint8Array | undefined)[],
    readonly rows: number,
    readonly refuse?: () => unknown,
  ) {}

  /** A row's signals, as the bits that `engine/order.ts` names. */
  at(row: number): number {
    const { flags } = this;
    let signals = 0;
    for (let bit = 0; bit < flags.length; bit++) {
      const flag = flags[bit]?.[row] ?? 0;
      if (flag > 1) this.refuse?.();
      signals |= flag << bit;
    }
    return signals;
  }
}
