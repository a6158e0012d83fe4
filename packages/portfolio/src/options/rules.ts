/** Which numbers an option takes. */
export interface Rule {
  readonly expected: string;
  readonly accepts: (value: number) => boolean;
  readonly remedy?: string;
}

const FRACTION = "It is a fraction: 0.001 is 0.1%.";
const NO_NAN = "Use 0 where there is none.";

export const ANY: Rule = { expected: "a number", accepts: () => true };
export const FINITE: Rule = { expected: "finite", accepts: Number.isFinite, remedy: NO_NAN };
export const POSITIVE: Rule = { expected: "positive and finite", accepts: (x) => x > 0 && x < Infinity };
export const CASH: Rule = { expected: "finite and at least 0", accepts: (x) => x >= 0 && x < Infinity };
export const RATE: Rule = { expected: "between -1 and 1", accepts: (x) => x > -1 && x < 1, remedy: FRACTION };
export const SHARE: Rule = { expected: "at least 0 and below 1", accepts: (x) => x >= 0 && x < 1, remedy: FRACTION };
export const FLAG: Rule = { expected: "true or false", accepts: (x) => x === 0 || x === 1 };
export const OPTIONAL: Rule = { expected: "at least 0, or NaN for none", accepts: (x) => !(x < 0) };
export const OPTIONAL_POSITIVE: Rule = { expected: "positive, or NaN for none", accepts: (x) => !(x <= 0) };
export const ROWS: Rule = {
  expected: "a whole number of rows, at least 1, or NaN for none",
  accepts: (x) => !(x < 1 || x % 1 > 0),
};
/** A row, a date as digits or epoch seconds would be a moment early in 1970, and so set no stop on later prices. */
export const deadlineFor = (firstTime: number): Rule => ({
  expected: "epoch milliseconds, or NaN for none",
  accepts: (x) => !(x >= 0 && x < 1e10 && x < firstTime),
  remedy: 'For a row, write dtStop: { row }; for a number of rows, tdStop; and for a date, text such as "2024-01-01".',
});
export const STEP: Rule = {
  expected: "finite and at least 0, or NaN for none",
  accepts: (x) => !(x < 0 || x === Infinity),
};

export const PRICE: Rule = {
  expected: "positive and finite",
  accepts: (x) => !(x <= 0 || x === Infinity),
  remedy: "Mark missing prices with NaN. For a future, whose price may be 0 or less, give marginPerUnit.",
};
export const ANY_PRICE: Rule = { expected: "finite, or NaN for none", accepts: (x) => Math.abs(x) !== Infinity };
/** A price where the bars show that it can be 0. */
export const LAST_PRICE: Rule = { ...PRICE, accepts: (x) => x === 0 || PRICE.accepts(x) };
export const FACTOR: Rule = { expected: "positive and finite, or NaN for none", accepts: PRICE.accepts };
export const OPTIONAL_RATE: Rule = { ...RATE, accepts: (x) => !(Math.abs(x) >= 1) };
export const FEE_CAP: Rule = {
  expected: "above 0 and at most 1, or NaN for none",
  accepts: (x) => !(x <= 0 || (x > 1 && x < Infinity)),
  remedy: FRACTION,
};
export const PART: Rule = {
  expected: "between 0 and 1, or NaN for none",
  accepts: (x) => !(x < 0 || x > 1),
  remedy: FRACTION,
};

export const SIGNAL_SIZE: Rule = {
  expected: "at least 0",
  accepts: (x) => !(x < 0),
  remedy: 'The signals give the side: use shortEntries, or direction: "shortOnly".',
};

export const STOP: Rule = {
  expected: "at least 0, or NaN for none",
  accepts: (x) => !(x < 0),
  remedy: "Give its size alone: 0.05 lies 5% from the entry, on the side that the stop and the position imply.",
};
