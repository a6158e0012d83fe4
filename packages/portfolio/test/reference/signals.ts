// What a bar's signals ask of a position.
import { option } from "./account.js";
import { known } from "./numbers.js";
import { saw } from "./rules-seen.js";

export const anySignal = (signals) => Boolean(signals.entry || signals.exit || signals.shortEntry || signals.shortExit);

/** The four signals that the arrays give a column on this row. */
export function signalsOf(account, leg) {
  const { shortEntries, shortExits } = account.options;
  const [entry, exit, shortEntry, shortExit] = ["entries", "exits", "shortEntries", "shortExits"].map(
    (name) => option(account, leg, name) > 0,
  );
  const direction = option(account, leg, "direction");
  if (shortEntries || shortExits || direction === "longOnly") return { entry, exit, shortEntry, shortExit };
  return direction === "both" ? { entry, shortEntry: exit } : { shortEntry: entry, shortExit: exit };
}

function settleSide(mode, entry, exit, position) {
  if (!saw("an entry and an exit on one bar", entry && exit)) return [entry, exit];
  const kept = position === 0 ? mode : ({ adjacent: "entry", opposite: "exit" }[mode] ?? mode);
  return [kept === "entry", kept === "exit"];
}

/** The signals once their conflicts are settled: `enters` is the side of the entry, or 0, and `exits` is by side. */
export function settle(options, signals, position) {
  const [long, longExit] = settleSide(options.uponLongConflict, signals.entry, signals.exit, position);
  const [short, shortExit] = settleSide(options.uponShortConflict, signals.shortEntry, signals.shortExit, position);
  const side = Math.sign(position);
  const winner = { ignore: 0, long: 1, short: -1, adjacent: side, opposite: -side }[options.uponDirConflict];
  const enters = saw("entries to both sides on one bar", long && short) ? winner : (long ? 1 : 0) - (short ? 1 : 0);
  const conflict = (signals.entry && signals.exit) || (signals.shortEntry && signals.shortExit) || (long && short);
  return { enters, exits: { [1]: longExit, [-1]: shortExit }, conflict };
}

/**
 * An order's signals as a signed size, read against the position, or else why they are `ignored`.
 * `closeFirst` counts the size from flat, and `direction` keeps an exit from going past flat.
 */
export function readSignals(options, { signals, size, sizeType, leg: { position } }) {
  const { enters, exits, conflict } = settle(options, signals, position);
  const side = Math.sign(position);
  const nothing = { ignored: conflict ? "conflict" : "noPosition" };
  const trade = (way, closeFirst = false) => ({ size: way * size, direction: "both", closeFirst });
  if (side === 0) return enters ? trade(enters) : nothing;

  const adds = options.accumulate === true || options.accumulate === "addOnly";
  const removes = options.accumulate === true || options.accumulate === "removeOnly";
  const direction = side > 0 ? "longOnly" : "shortOnly";
  const close = { size: -position, sizeType: "amount", direction };
  const reduce = removes && !/target|risk/.test(sizeType) ? { size: -side * size, direction } : close;
  const upon = enters === -side ? options.uponOppositeEntry : undefined;
  if (saw("an opposite entry closes", upon === "close")) return close;
  if (saw("an opposite entry closes or reduces", upon === "closeReduce")) return reduce;
  if (saw("an opposite entry moves by its size", upon === "reverseReduce" && removes)) return trade(-side);
  if (upon === "reverse" || upon === "reverseReduce")
    return saw("a reversal without a size only closes", !known(size)) ? close : trade(-side, true);
  if (exits[side]) return reduce;
  if (upon === "ignore") return { ignored: "oppositeEntry" };
  if (enters !== side) return nothing;
  return saw("a further entry adds", adds) ? trade(side) : { ignored: "alreadyInPosition" };
}

/** An order with any signals read against the position; undefined if they ask for nothing. */
export function asItStands(options, order) {
  if (order.signals === undefined) return order;
  const read = readSignals(options, order);
  return read.ignored ? undefined : { ...order, ...read, signals: undefined };
}
