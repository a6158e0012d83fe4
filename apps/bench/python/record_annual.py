"""Records empyrical's annual figures of seeded prices, with a risk-free series and a benchmark that ends early."""

from typing import Any

import empyrical
import numpy as np
import pandas as pd
from fixtures import write_fixture


def case(seed: int, periods: int, rows: int) -> dict[str, Any]:
    random = np.random.default_rng(seed)
    market = random.normal(0.08 / periods, 0.15 / np.sqrt(periods), rows)
    close = pd.Series(np.round(100 * np.cumprod(1 + 0.8 * market + random.normal(0, 0.1 / np.sqrt(periods), rows)), 2))
    benchmark = pd.Series(np.round(50 * np.cumprod(1 + market), 2))
    benchmark[:2] = np.nan
    benchmark[-3:] = np.nan
    rates = pd.Series(np.round(random.uniform(0, 0.06, rows), 4))
    rates[3::4] = np.nan

    returns = (close / close.shift() - 1)[1:]
    free = ((1 + rates.ffill()) ** (1 / periods) - 1)[1:]
    other = (benchmark / benchmark.shift() - 1).dropna()
    alpha, beta = empyrical.alpha_beta(returns[other.index], other, annualization=periods)
    of_prices = {
        "annualReturn": empyrical.annual_return(returns, annualization=periods),
        "calmarRatio": empyrical.calmar_ratio(returns, annualization=periods),
        "alpha": alpha,
        "beta": beta,
    }
    above_rates = {
        "sharpeRatio": empyrical.sharpe_ratio(returns, risk_free=free, annualization=periods),
        "sortinoRatio": empyrical.sortino_ratio(returns, required_return=free, annualization=periods),
        "downsideRisk": empyrical.downside_risk(returns, required_return=free, annualization=periods),
    }
    inputs = {"close": close, "benchmark": benchmark, "rates": rates, "periodsPerYear": periods}
    return {**inputs, "ofPrices": of_prices, "aboveRates": above_rates}


def main() -> None:
    cases = [case(seed, *shape) for seed, shape in enumerate([(1, 11), (12, 13), (52, 30), (252, 60)])]
    path = "packages/portfolio/src/metrics/annual.reference.json"
    write_fixture(path, __file__, ["empyrical-reloaded"], {"cases": cases})


if __name__ == "__main__":
    main()
