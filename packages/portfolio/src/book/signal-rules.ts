import { isTarget, LONG_ENTRY, LONG_EXIT, SHORT_ENTRY, SHORT_EXIT, type Order } from "./order.js";
import type { UnfilledReason } from "./outcomes.js";

/** What to do when an entry and an exit of one side fall on the same bar. With a position, `"adjacent"` keeps the entry and `"opposite"` the exit; when flat, both keep neither. */
export type ConflictMode = "ignore" | "entry" | "exit" | "adjacent" | "opposite";

/** The options that say how signals are read. */
export interface SignalRules {
  readonly accumulate: boolean | "addOnly" | "removeOnly";
  readonly uponLongConflict: ConflictMode;
  readonly uponShortConflict: ConflictMode;
  readonly uponDirConflict: "ignore" | "long" | "short" | "adjacent" | "opposite";
  readonly uponOppositeEntry: "ignore" | "close" | "closeReduce" | "reverse" | "reverseReduce";
}

/** Leaves one of an entry and an exit of the same side, or neither. `held` tells whether there is a position. */
function settleSide(signals: number, entry: number, exit: number, mode: ConflictMode, held: boolean): number {
  if (!(signals & entry && signals & exit)) return signals;
  let kept = mode === "entry" ? entry : mode === "exit" ? exit : 0;
  if (held && mode === "adjacent") kept = entry;
  if (held && mode === "opposite") kept = exit;
  return (signals & ~(entry | exit)) | kept;
}

/** Settles a bar's conflicts: within the long side, within the short side, and then between the sides. */
export function settleConflicts(signals: number, position: number, modes: SignalRules): number {
  if ((signals & (signals - 1)) === 0) return signals;
  signals = settleSide(signals, LONG_ENTRY, LONG_EXIT, modes.uponLongConflict, position !== 0);
  signals = settleSide(signals, SHORT_ENTRY, SHORT_EXIT, modes.uponShortConflict, position !== 0);
  if (!(signals & LONG_ENTRY && signals & SHORT_ENTRY)) return signals;
  const mode = modes.uponDirConflict;
  const side =
    mode === "long" ? 1 : mode === "short" ? -1 : mode === "adjacent" ? position : mode === "opposite" ? -position : 0;
  return (signals & ~(LONG_ENTRY | SHORT_ENTRY)) | (side > 0 ? LONG_ENTRY : side < 0 ? SHORT_ENTRY : 0);
}

/** Turns an order into one that closes the position, or with `partly` removes its size from it. */
function leave(order: Order, position: number, partly: boolean): undefined {
  order.direction = position > 0 ? "longOnly" : "shortOnly";
  if (partly && !isTarget(order) && order.sizeType !== "risk") {
    order.size = -Math.sign(position) * order.size;
    return;
  }
  order.size = -position;
  order.sizeType = "amount";
}

/**
 * Reads an order's signals against the position, and gives its size a sign.
 * @returns Why there is nothing to do, if so.
 */
export function applySignals(order: Order, position: number, modes: SignalRules): UnfilledReason | undefined {
  const signals = settleConflicts(order.signals, position, modes);
  const lostOne = signals !== order.signals;
  order.signals = 0;
  order.direction = "both";
  if (position === 0) {
    if (!(signals & (LONG_ENTRY | SHORT_ENTRY))) return lostOne ? "conflict" : "noPosition";
    if (signals & SHORT_ENTRY) order.size = -order.size;
    return undefined;
  }

  const long = position > 0;
  const { accumulate, uponOppositeEntry } = modes;
  const removes = accumulate === true || accumulate === "removeOnly";
  const opposite = (signals & (long ? SHORT_ENTRY : LONG_ENTRY)) !== 0;
  if (opposite && uponOppositeEntry !== "ignore") {
    if (uponOppositeEntry === "close" || uponOppositeEntry === "closeReduce")
      return leave(order, position, removes && uponOppositeEntry === "closeReduce");
    order.reverse = !removes || uponOppositeEntry === "reverse";
    if (order.reverse && Number.isNaN(order.size)) return ((order.reverse = false), leave(order, position, false));
    if (long) order.size = -order.size;
    return undefined;
  }
  if (signals & (long ? LONG_EXIT : SHORT_EXIT)) return leave(order, position, removes);
  if (!(signals & (long ? LONG_ENTRY : SHORT_ENTRY)))
    return opposite ? "oppositeEntry" : lostOne ? "conflict" : "noPosition";
  if (accumulate !== true && accumulate !== "addOnly") return "alreadyInPosition";
  if (!long) order.size = -order.size;
  return undefined;
}
