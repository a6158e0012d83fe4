"""Records backtrader's fills, cash and value on seeded cases. It needs requirements/brokers.txt.

A case holds the options of quantvine's fromOrders, which are translated here. Orders are placed at a close, and each
cancels the one before it. The cash is ample, as the two simulators limit buying power differently.
"""

from typing import Any

import backtrader
import numpy as np
import pandas as pd
from fixtures import write_fixture
from made_up_bars import made_up_bars, shortened

Options = dict[str, Any]
ROWS = 24
CASES = 16
PRICES = ["open", "high", "low", "close"]


class Commission(backtrader.CommInfoBase):  # type: ignore[misc]
    """One of backtrader's own schemes, between a minimum and a share of the order's value."""

    params = (("least", 0.0), ("cap", None))

    def _getcommission(self, size: float, price: float, pseudoexec: bool) -> float:
        fee = max(super()._getcommission(size, price, pseudoexec), self.p.least)
        return fee if self.p.cap is None else min(fee, abs(size) * price * self.p.cap)


class Replay(backtrader.Strategy):  # type: ignore[misc]
    params = (("options", None),)

    def __init__(self) -> None:
        self.placed: list[Any] = []
        self.cash: list[float] = []
        self.value: list[float] = []

    def next(self) -> None:
        self.cash.append(self.broker.getcash())
        self.value.append(self.broker.getvalue())
        row, options = len(self) - 1, self.p.options
        size = options["size"][row]
        if np.isnan(size):
            return
        if self.placed:
            self.cancel(self.placed[-1])
        limit, trigger = (options[name][row] if name in options else None for name in ["limitPrice", "triggerPrice"])
        kinds = backtrader.Order
        if trigger is None:
            terms = {} if limit is None else {"exectype": kinds.Limit, "price": limit}
        else:
            terms = {"exectype": kinds.Stop if limit is None else kinds.StopLimit, "price": trigger, "plimit": limit}
        self.placed.append((self.buy if size > 0 else self.sell)(size=abs(size), **terms))


def commission_of(options: Options) -> Any:
    if "marginPerUnit" in options:
        terms = {"margin": options["marginPerUnit"], "mult": options["multiplier"]}
        return backtrader.CommInfoBase(commission=options["feePerUnit"], **terms)
    return Commission(
        commission=options.get("feePerUnit", options.get("fees", 0.0)),
        commtype=Commission.COMM_FIXED if "feePerUnit" in options else Commission.COMM_PERC,
        percabs=True,
        stocklike=True,
        least=options.get("minFee", 0.0),
        cap=options.get("maxFeeRate"),
    )


def record(options: Options) -> dict[str, Any]:
    days = pd.date_range("2020-01-01", periods=ROWS)
    bars = pd.DataFrame({name: options[name] for name in [*PRICES, "volume"] if name in options}, index=days)
    cerebro = backtrader.Cerebro(stdstats=False)
    cerebro.adddata(backtrader.feeds.PandasData(dataname=bars))
    cerebro.addstrategy(Replay, options=options)
    cerebro.broker.setcash(options["initCash"])
    cerebro.broker.addcommissioninfo(commission_of(options))
    if "volumeLimit" in options:
        cerebro.broker.set_filler(backtrader.broker.fillers.FixedBarPerc(perc=100 * options["volumeLimit"]))
    run = cerebro.run()[0]
    fills = [
        shortened([days.get_loc(backtrader.num2date(bit.dt)), bit.size, bit.price, bit.comm])
        for order in run.placed
        for bit in order.executed.exbits
    ]
    return {"options": options, "fills": fills, "cash": shortened(run.cash), "value": shortened(run.value)}


class Maker:
    """Draws one case of each kind from a seed."""

    def __init__(self, seed: int) -> None:
        self.seed = seed
        self.random = np.random.default_rng([seed, 1])
        bars = made_up_bars(ROWS, seed)
        self.options: Options = {**{name: bars[name] for name in PRICES}, "initCash": 10**7}
        self.rows = np.sort(self.random.choice(ROWS - 1, 8, replace=False))

    def order(self, sizes: Any) -> None:
        self.options["size"] = np.full(ROWS, np.nan)
        self.options["size"][self.rows] = sizes

    def either_side(self, most: int) -> Any:
        return self.random.integers(1, most, len(self.rows)) * self.random.choice([-1, 1], len(self.rows))

    def level(self, start: Any, least: float, most: float) -> Any:
        """Prices that lie so much above `start` for a purchase, and below it for a sale."""
        return np.round(start + np.sign(self.options["size"]) * self.random.uniform(least, most, ROWS), 2)

    def commissions(self) -> None:
        self.options.update({"fees": 0.0005} if self.seed % 2 else {"feePerUnit": 0.005})
        bounds = [{}, {"minFee": 1.5}, {"maxFeeRate": 0.00005}, {"minFee": 1.5, "maxFeeRate": 0.002}][
            self.seed // 2 % 4
        ]
        self.options.update(bounds)
        held = np.round(10 ** self.random.uniform(0, 3.3, 8)) * self.random.choice([-1, 1], 8)
        # backtrader charges the two halves of a reversal apart, and so a minimum twice.
        for i in range(1, 8):
            if "minFee" in bounds and held[i] * held[i - 1] < 0:
                held[i] = 0
        sizes = np.diff(held, prepend=0)
        self.order(np.where(sizes == 0, np.nan, sizes))

    def futures(self) -> None:
        multiplier = [5, 50, 1000][self.seed % 3]
        self.options.update(multiplier=multiplier, marginPerUnit=7 * multiplier, feePerUnit=2.25)
        self.order(self.either_side(9))

    def futures_below_zero(self) -> None:
        self.futures()
        middle = np.median(self.options["close"])
        self.options.update({name: np.round(self.options[name] - middle, 2) for name in PRICES})

    def volume_market(self) -> None:
        # backtrader fills whole units, so the share of each volume is whole.
        self.options.update(volume=4 * self.random.integers(0, 40, ROWS), volumeLimit=0.25, fees=0.001)
        # Sides alternate, as quantvine adds an order on the same side to the rest.
        self.order(self.random.integers(20, 90, 8) * (-1) ** (np.arange(8) + self.seed))

    def volume_limit(self) -> None:
        self.volume_market()
        self.options["limitPrice"] = self.level(self.options["close"], -2, 0.5)

    def stop(self) -> None:
        self.options["fees"] = 0.001
        self.order(self.either_side(50))
        self.options["triggerPrice"] = self.level(self.options["close"], 0.05, 2)

    def stop_limit(self) -> None:
        self.stop()
        # With a limit short of its trigger, the two guess differently at the path within a bar.
        self.options["limitPrice"] = self.level(self.options["triggerPrice"], 0, 0.5)


KINDS = {
    "commissions": Maker.commissions,
    "futures": Maker.futures,
    "futures below zero": Maker.futures_below_zero,
    "volume, market orders": Maker.volume_market,
    "volume, limit orders": Maker.volume_limit,
    "stop orders": Maker.stop,
    "stop-limit orders": Maker.stop_limit,
}


def main() -> None:
    cases: dict[str, list[dict[str, Any]]] = {kind: [] for kind in KINDS}
    for number, (kind, draw) in enumerate(KINDS.items()):
        for seed in range(number * CASES, (number + 1) * CASES):
            maker = Maker(seed)
            draw(maker)
            cases[kind].append({"seed": seed, **record(maker.options)})
    write_fixture("packages/portfolio/src/backtrader.reference.json", __file__, ["backtrader"], {"cases": cases})


if __name__ == "__main__":
    main()
