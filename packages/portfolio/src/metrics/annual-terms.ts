import { InputError, mean } from "@quantvine/core";

/** The return of one period at an annual rate. */
export const perPeriod = (rate: number, periodsPerYear: number): number =>
  rate === 0 ? 0 : Math.expm1(Math.log1p(rate) / periodsPerYear);

/** The terms that annual figures depend on. */
export class AnnualTerms {
  #riskFreeReturns: Float64Array | undefined;

  /** @param strict Whether an unknown year is an error, and not just NaN. */
  constructor(
    readonly terms: { readonly periodsPerYear: number; readonly riskFreeRate: number | Float64Array },
    readonly place: string,
    readonly strict: boolean,
  ) {}

  get periodsPerYear(): number {
    const { periodsPerYear } = this.terms;
    if (!Number.isNaN(periodsPerYear) || !this.strict) return periodsPerYear;
    throw new InputError({
      code: "missing-option",
      place: this.place,
      argument: "periodsPerYear",
      value: undefined,
      expected: "known for an annual figure",
      got: "rows without times",
      remedy: "Pass periodsPerYear (252 for daily stock prices), or frames with an index.",
    });
  }

  get riskFree(): number {
    const { riskFreeRate } = this.terms;
    if (typeof riskFreeRate !== "number") return mean(this.riskFreeReturns!);
    return riskFreeRate === 0 ? 0 : perPeriod(riskFreeRate, this.periodsPerYear);
  }

  get riskFreeReturns(): Float64Array | undefined {
    const { riskFreeRate: rates } = this.terms;
    if (typeof rates === "number" || this.#riskFreeReturns) return this.#riskFreeReturns;
    const returns = new Float64Array(rates.length);
    for (let t = 0; t < rates.length; t++)
      returns[t] =
        rates[t] === rates[t - 1] ? returns[t - 1]! : rates[t] === 0 ? 0 : perPeriod(rates[t]!, this.periodsPerYear);
    return (this.#riskFreeReturns = returns);
  }
}
