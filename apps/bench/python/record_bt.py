"""Records bt's trades and values for monthly target weights on seeded prices. It needs requirements/brokers.txt."""

from typing import Any

import bt
import numpy as np
import pandas as pd
from fixtures import write_fixture
from made_up_bars import made_up_bars, shortened

DAYS = pd.date_range("2020-01-06", periods=30, freq="W-MON")
SYMBOLS = ["A", "B", "C", "D"]
CASES = 5
CASH = 10**6
# The weights of the long and of the short side in all, and quantvine's options.
KINDS: dict[str, tuple[float, float, dict[str, float]]] = {
    "long only": (1, 0, {}),
    "130/30": (1.3, 0.3, {"leverage": 2}),
    "dollar neutral": (1, 1, {"leverage": 2}),
    "late listings": (1, 0, {}),
    "late listings, 130/30": (1.3, 0.3, {"leverage": 2}),
    "commissions": (1.3, 0.3, {"leverage": 2, "fees": 0.001, "feePerUnit": 0.005, "minFee": 40}),
    "beyond the buying power, long only": (1.5, 0, {}),
    "beyond the buying power, hedged": (1.6, 1.1, {"leverage": 1.5}),
}


def trade_to_weights(strategy: Any) -> bool:
    """bt's Rebalance takes a commission out of the amount traded. quantvine pays it on top, as bt's transact does."""
    value = strategy.value
    for symbol, weight in strategy.temp["weights"].items():
        held = strategy[symbol].position if symbol in strategy.children else 0
        strategy.transact(weight * value / strategy.universe.loc[strategy.now, symbol] - held, symbol)
    return True


def draw_weights(random: Any, listed: Any, long: float, short: float) -> Any:
    """Weights for the listed symbols. Where there are more than two, one may be left out."""
    chosen = random.permutation(np.flatnonzero(listed))[: random.integers(3, 5)]
    shorts = random.integers(1, len(chosen)) if short else 0
    weights = np.where(listed, 0.0, np.nan)
    for side, total in [(chosen[:shorts], -short), (chosen[shorts:], long)]:
        if len(side) > 0:
            weights[side] = total * (1 + random.multinomial(20 - len(side), np.ones(len(side)) / len(side))) / 20
    return np.round(weights, 6)


def record(kind: str, seed: int) -> dict[str, Any]:
    long, short, options = KINDS[kind]
    random = np.random.default_rng([seed, 1])
    close = pd.DataFrame({s: made_up_bars(len(DAYS), 4 * seed + i)["close"] for i, s in enumerate(SYMBOLS)}, index=DAYS)
    if kind.startswith("late"):
        for col in random.choice(4, 2, replace=False):
            close.iloc[: random.integers(2, 20), col] = np.nan
    rows = np.flatnonzero(np.diff(DAYS.month, prepend=0))
    weights = np.array([draw_weights(random, close.iloc[row].notna().to_numpy(), long, short) for row in rows])
    # bt has no buying power, so it gets the weights that fit.
    fitting = pd.DataFrame(weights * min(1, options.get("leverage", 1) / (long + short)), DAYS[rows], SYMBOLS)

    def commission(units: float, price: float) -> float:
        return max(abs(units) * (price * options["fees"] + options["feePerUnit"]), options["minFee"]) if units else 0

    pays = "fees" in options
    strategy = bt.Strategy("s", [bt.algos.WeighTarget(fitting), trade_to_weights if pays else bt.algos.Rebalance()])
    terms = {"initial_capital": CASH, "commissions": commission if pays else None, "integer_positions": False}
    test = bt.Backtest(strategy, close, **terms)
    test.run()
    run = test.strategy
    held = run.positions.reindex(index=DAYS, columns=SYMBOLS).fillna(0).to_numpy()
    traded = np.diff(held, axis=0, prepend=0)
    return {
        "seed": seed,
        "options": {"initCash": CASH, **options},
        "close": close.to_numpy().T,
        "rows": rows,
        "weights": weights,
        "trades": [shortened([row, col, traded[row, col]]) for row, col in np.argwhere(np.abs(traded) > 1e-8)],
        **{name: shortened(x[DAYS]) for name, x in [("value", run.values), ("cash", run.cash), ("fees", run.fees)]},
    }


def main() -> None:
    cases = {kind: [record(kind, number * CASES + i) for i in range(CASES)] for number, kind in enumerate(KINDS)}
    content = {"days": list(DAYS.strftime("%Y-%m-%d")), "cases": cases}
    write_fixture("packages/portfolio/src/bt.reference.json", __file__, ["bt"], content)


if __name__ == "__main__":
    main()
