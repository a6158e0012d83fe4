/** Each reason why an order was not filled whole, and what became of it. */
export const OUTCOMES = {
  conflict: "ignored",
  alreadyInPosition: "ignored",
  oppositeEntry: "ignored",
  noPosition: "ignored",
  noPrice: "ignored",
  noSize: "ignored",
  zeroSize: "ignored",
  droppedByStop: "ignored",
  alreadyPlaced: "ignored",
  noCash: "rejected",
  belowMinSize: "rejected",
  aboveMaxSize: "rejected",
  partialNotAllowed: "rejected",
  feesExceedProceeds: "rejected",
  noStopForRisk: "rejected",
  ruined: "rejected",
  cutByCash: "cut",
  cutByPosition: "cut",
  cutByMaxSize: "cut",
  cutByGranularity: "cut",
  cutByVolume: "cut",
  withdrawalCut: "cut",
  expired: "cancelled",
  cancelled: "cancelled",
  replaced: "cancelled",
  pendingAtEnd: "pending",
} as const;

/**
 * Why an order or a signal was ignored, rejected, cut or cancelled.
 * @useDeclaredType
 */
export type UnfilledReason = keyof typeof OUTCOMES;

export type UnfilledCounts = Partial<Record<UnfilledReason, number>>;
