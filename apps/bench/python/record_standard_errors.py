"""Records the standard errors of distribution fits, from the Hessian of scipy's log-likelihood at its maximum."""

from collections.abc import Callable
from typing import Any

import numpy as np
from fixtures import write_fixture
from scipy import differentiate, optimize, stats

# Each family in quantvine's parameters, with the values that its sample is drawn at.
CASES: list[tuple[str, dict[str, float], Callable[..., Any]]] = [
    ("studentT", {"df": 4, "location": 0.001, "scale": 0.01}, stats.t),
    ("cauchy", {"location": -100, "scale": 3}, stats.cauchy),
    (
        "ged",
        {"shape": 2.6, "mean": 1, "std": 2},
        lambda b, mean, std: stats.gennorm(b, mean, std / stats.gennorm.std(b)),
    ),
    ("gamma", {"shape": 80, "scale": 0.1}, lambda shape, scale: stats.gamma(shape, 0, scale)),
    ("weibull", {"shape": 1.7, "scale": 5e6}, lambda shape, scale: stats.weibull_min(shape, 0, scale)),
    ("beta", {"alpha": 0.6, "beta": 3}, stats.beta),
    ("f", {"df1": 5, "df2": 12}, stats.f),
    ("negativeBinomial", {"successes": 2.5, "probability": 0.2}, stats.nbinom),
]


def record(family: str, truth: dict[str, float], make: Callable[..., Any]) -> dict[str, Any]:
    units = np.array(list(truth.values()), dtype=float)
    x = np.array([float(f"{value:.6g}") for value in make(*units).rvs(200, random_state=np.random.default_rng(1))])

    def loss(ratios: Any) -> float:
        law = make(*(ratios * units))
        return float(-np.sum(law.logpmf(x) if family == "negativeBinomial" else law.logpdf(x)))

    options = {"xatol": 1e-9, "fatol": 1e-12, "maxfev": 5000}
    peak = optimize.minimize(loss, np.ones(len(units)), method="Nelder-Mead", options=options).x
    hessian = differentiate.hessian(
        lambda at: np.apply_along_axis(loss, 0, at), peak, initial_step=2e-3, order=4, maxiter=2
    )
    errors = np.sqrt(np.diag(np.linalg.inv(hessian.ddf))) * np.abs(units)
    return {"family": family, "x": x, "standardErrors": dict(zip(truth, errors, strict=True))}


write_fixture(
    "packages/distributions/src/fit/standard-errors.reference.json",
    __file__,
    ["numpy", "scipy"],
    {"cases": [record(*case) for case in CASES]},
)
