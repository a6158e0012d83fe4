/** How a stop or a limit is given: as a fraction of a price (0.05), as a distance from it, or as the price itself. */
export type DeltaFormat = "fraction" | "distance" | "price";
export const DELTA_FORMATS = ["fraction", "distance", "price"] as const;

/** The stops that a price can reach. A position in this list is the code that {@link StopRule} returns. */
export const PRICE_STOPS = ["none", "sl", "tsl", "tp"] as const;
export const NO_STOP = 0;
export const STOP_LOSS = 1;
export const TRAILING_STOP = 2;
export const TAKE_PROFIT = 3;

/** The price that lies `delta` above (`toward` 1) or below (`toward` -1) an anchor. NaN for a NaN delta. */
export function levelFrom(anchor: number, delta: number, format: DeltaFormat, toward: number): number {
  return format === "fraction"
    ? anchor * (1 + (anchor < 0 ? -toward : toward) * delta)
    : format === "distance"
      ? anchor + toward * delta
      : delta;
}

/** A bar's first known price: its open, or its close where the open is missing. */
export function firstPrice(open: number, close: number): number {
  return Number.isNaN(open) ? close : open;
}

/** The highest of a bar's known prices. In a faulty bar, that may be its open or close although it has a high. */
export function barHigh(open: number, high: number, close: number): number {
  const body = open > close || Number.isNaN(close) ? open : close;
  return body > high || Number.isNaN(high) ? body : high;
}

/** The lowest of a bar's known prices, likewise. */
export function barLow(open: number, low: number, close: number): number {
  const body = open < close || Number.isNaN(close) ? open : close;
  return body < low || Number.isNaN(low) ? body : low;
}

/**
 * The nearest price that touches a level, for a price that rises (`toward` 1) or falls (-1) to it. A level is worked
 * out in binary, where 10% above 100 is 110.00000000000001, so a price within one part in 10^12 counts.
 */
export function touchOf(level: number, toward: number): number {
  return level * (toward * level > 0 ? 1 - 1e-12 : 1 + 1e-12);
}

/**
 * The price at which a resting order fills in a bar, or NaN if the bar does not reach it: the first price if that is
 * already past the level, and otherwise the level, held within the bar. `toward` is 1 if the price must rise to the
 * level, and -1 if fall.
 * @param exact Whether a touch must hold to the last bit, as in vectorbt.
 */
export function fillAt(level: number, toward: number, first: number, high: number, low: number, exact = false): number {
  const touch = exact ? level : touchOf(level, toward);
  if (toward * first >= toward * touch) return first;
  if (toward > 0) return high >= touch ? Math.min(level, high) : NaN;
  return low <= touch ? Math.max(level, low) : NaN;
}

/**
 * What stands in for a missing open where a gap would be in the trader's favour, as for a target or a limit: the bar's
 * worst price, so that only a bar that lies wholly past the level fills beyond it.
 */
export function leastGap(open: number, toward: number, high: number, low: number): number {
  return !Number.isNaN(open) ? open : toward > 0 ? low : high;
}

/**
 * The stops of one open position, and the one rule for which of them a bar hits, and at what price. The simulator and
 * the exit-signal generators both use it. A level that is NaN is not set.
 *
 * For each bar, call {@link atOpen}, then {@link inBar}, and if the position is still open, {@link afterBar}:
 * 1. An open that is already past a level fills there, be it a loss or the target.
 * 2. Inside the bar the order of prices is unknown, so a loss comes before the target, and the nearer loss first.
 * 3. The trailing stop takes in the bar's best price only afterwards, so it is never raised and hit in the same bar.
 *
 * A position entered at a bar's open goes through steps 2 and 3 of that bar, and any other starts with the next bar.
 */
export class StopRule {
  /** 1 for a long position, -1 for a short one. */
  side = 1;
  /** The price that stops are measured from. */
  anchor = NaN;
  /** The stop loss, as a price. */
  loss = NaN;
  /** The take profit, as a price. */
  target = NaN;
  /** The trailing stop, as a price; NaN until it is active. */
  trailing = NaN;
  /** The best price since the anchor. */
  peak = NaN;
  /** The price that the peak must reach for the trailing stop to become active. */
  activation = NaN;
  /** How far the trailing stop stays behind the peak, in `trailFormat`. */
  trail = NaN;
  trailFormat: "fraction" | "distance" = "fraction";
  /** The price of the stop that was last reported. */
  hitPrice = NaN;
  readonly #asVectorbt: boolean;

  /** @param asVectorbt Whether touches must be exact, and a loss wins the bar of an entry past its own target. */
  constructor(asVectorbt = false) {
    this.#asVectorbt = asVectorbt;
  }

  /** Starts anew from an anchor, with no stop set. */
  reset(side: number, anchor: number): void {
    this.side = side;
    this.anchor = this.peak = anchor;
    this.loss = this.target = this.trailing = this.activation = this.trail = NaN;
  }

  /** Where a stop can lie that is asked for at `level`, which the price reaches by rising (`toward` 1) or falling. */
  protected placed(level: number, _toward: number): number {
    return level;
  }

  setLoss(delta: number, format: DeltaFormat): void {
    this.loss = this.placed(levelFrom(this.anchor, delta, format, -this.side), -this.side);
  }

  setTarget(delta: number, format: DeltaFormat): void {
    this.target = this.placed(levelFrom(this.anchor, delta, format, this.side), this.side);
  }

  /** Makes the trailing stop wait until the price has gained this much. Call it before {@link setTrail}. */
  setActivation(delta: number, format: DeltaFormat): void {
    this.activation = levelFrom(this.anchor, delta, format, this.side);
  }

  /** A trail given as a price starts there, and keeps that distance from the peak. */
  setTrail(delta: number, format: DeltaFormat): void {
    this.trail = format === "price" ? this.side * (this.peak - delta) : delta;
    this.trailFormat = format === "fraction" ? format : "distance";
    this.follow();
    if (format === "price" && !Number.isNaN(this.trailing)) this.trailing = this.placed(delta, -this.side);
  }

  private follow(): void {
    const { side, activation } = this;
    const waiting = side * this.peak < side * (this.#asVectorbt ? activation : touchOf(activation, side));
    this.trailing = waiting ? NaN : this.placed(levelFrom(this.peak, this.trail, this.trailFormat, -side), -side);
  }

  /** The stop that the open has gapped through, if any. A missing open hits nothing. */
  atOpen(open: number): number {
    return this.inBar(open, open, open);
  }

  /**
   * The first stop that a bar reaches, if any. Pass its prices through `firstPrice`, `barHigh` and `barLow`.
   * @param open The bar's real open, NaN if it has none.
   */
  inBar(first: number, high: number, low: number, open = first): number {
    const { side, loss, trailing } = this;
    const trails = side * trailing > side * (this.#asVectorbt ? loss : touchOf(loss, -side)) || Number.isNaN(loss);
    this.hitPrice = fillAt(trails ? trailing : loss, -side, first, high, low, this.#asVectorbt);
    if (!Number.isNaN(this.hitPrice) && !this.targetCameFirst(open)) return trails ? TRAILING_STOP : STOP_LOSS;
    this.hitPrice = fillAt(this.target, side, leastGap(open, side, high, low), high, low, this.#asVectorbt);
    return Number.isNaN(this.hitPrice) ? NO_STOP : TAKE_PROFIT;
  }

  /** Whether a bar that reaches a loss opened short of it and past the target, as one can on which the position began. */
  private targetCameFirst(open: number): boolean {
    const { side } = this;
    return side * open >= side * touchOf(this.target, side) && this.hitPrice !== open && !this.#asVectorbt;
  }

  /** Lets the trailing stop follow a finished bar. */
  afterBar(high: number, low: number): void {
    const best = this.side > 0 ? high : low;
    if (!(this.side * best > this.side * this.peak)) return;
    this.peak = best;
    this.follow();
  }
}
