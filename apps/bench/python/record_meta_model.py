"""Records scikit-learn's scaler, classifiers and scores, and pandas' market features, for packages/meta-model."""

from typing import Any

import numpy as np
import pandas as pd
from fixtures import write_fixture
from sklearn.ensemble import RandomForestClassifier
from sklearn.linear_model import LogisticRegression
from sklearn.metrics import accuracy_score, confusion_matrix, precision_recall_fscore_support
from sklearn.preprocessing import StandardScaler

random = np.random.default_rng(17)


def sample(rows: int, features: int, classes: int, strength: float) -> tuple[Any, Any, Any]:
    """Training rows, their labels and 30 test rows, in 256ths: scikit-learn's trees hold them exactly."""
    x = np.round(256 * random.standard_normal((rows + 30, features))) / 256
    scores = strength * x @ random.standard_normal((features, classes)) + random.gumbel(size=(rows + 30, classes))
    return x[:rows], np.unique(scores.argmax(axis=1)[:rows], return_inverse=True)[1], x[rows:]


def logistic(name: str, data: tuple[Any, Any, Any], c: float, scaled: bool) -> dict[str, Any]:
    """The converged probabilities, and those at scikit-learn's default tolerance."""
    x, y, z = data
    scaler = StandardScaler(with_mean=scaled, with_std=scaled).fit(x)
    train, test = scaler.transform(x), scaler.transform(z)
    exact = LogisticRegression(C=c, tol=1e-12, max_iter=100_000).fit(train, y).predict_proba(test)
    default = LogisticRegression(C=c, max_iter=100_000).fit(train, y).predict_proba(test)
    print(f"{name}: the default tolerance is off by {np.abs(exact - default).max():.1e}")
    return {
        "name": name,
        "c": c,
        "scaled": scaled,
        "train": x.T,
        "labels": y,
        "test": z.T,
        "transformed": test[:3].T,
        "probabilities": exact.T.round(10),
    }


def logistic_cases() -> list[dict[str, Any]]:
    x, y, z = sample(120, 4, 3, 1)
    for part in (x, z):
        part[:, 0] = 1e6 + 1000 * part[:, 0]
        part[:, 1] = 0.1
        part[:, 3] = part[:, 2]
    rare = sample(100, 2, 2, 1)
    rare[1][0] = 2
    return [
        logistic("two classes", sample(150, 3, 2, 1), 1, True),
        logistic("three classes", sample(200, 4, 3, 1), 1, True),
        logistic("six classes, strong penalty", sample(200, 3, 6, 1), 0.05, True),
        logistic("separable, weak penalty", sample(80, 2, 3, 50), 100, True),
        logistic("not scaled", sample(100, 3, 4, 1), 1, False),
        logistic("large, constant and repeated columns", (x, y, z), 1, True),
        logistic("a class of one row", rare, 1, True),
    ]


def trees() -> dict[str, Any]:
    """Single trees whose splits never tie, which are the same for any seed; and two large forests."""
    x, y, z = sample(300, 4, 3, 1.5)

    def predict(seed: int, **options: Any) -> Any:
        return RandomForestClassifier(random_state=seed, **options).fit(x, y).predict_proba(z).T

    single, forests = [], []
    for depth, leaf in [(1, 1), (2, 1), (3, 1), (3, 10), (4, 8), (5, 12), (None, 15), (None, 25), (None, 40)]:
        options = {"n_estimators": 1, "bootstrap": False, "max_features": None}
        found = [predict(seed, max_depth=depth, min_samples_leaf=leaf, **options) for seed in range(30)]
        if all(np.array_equal(found[0], other) for other in found):
            single.append({"maxDepth": depth, "minLeafRows": leaf, "probabilities": found[0].round(12)})
    for leaf in (1, 10):
        forests.append(
            {"minLeafRows": leaf, "probabilities": predict(0, n_estimators=2000, min_samples_leaf=leaf).round(5)}
        )
    return {"train": x.T, "labels": y, "test": z.T, "single": single, "forests": forests}


def scores() -> dict[str, Any]:
    """Class 2 is never predicted, 3 is never the target, and 4 is neither."""
    targets, predictions = random.choice([0, 1, 2], 60), random.choice([0, 1, 3], 60)
    labels = list(range(5))
    report = precision_recall_fscore_support(targets, predictions, labels=labels, zero_division=np.nan)
    return {
        "targets": targets,
        "predictions": predictions,
        "accuracy": accuracy_score(targets, predictions),
        "confusion": confusion_matrix(targets, predictions, labels=labels),
        **dict(zip(["precision", "recall", "f1", "support"], report, strict=True)),
    }


def features() -> dict[str, Any]:
    """Three symbols, with a late listing and gaps. Each is measured on its own bars, and held over the others'."""
    rows, window = 120, 24
    shocks = 0.01 * (random.standard_t(4, (rows, 3)) + random.standard_t(4, (rows, 1)))
    close = pd.DataFrame(100 * np.exp(shocks.cumsum(axis=0))).round(3)
    close.iloc[:40, 2] = close.iloc[[20, 70, 71], 1] = np.nan
    returns = np.log(close / close.ffill().shift())
    others = {col: returns.drop(columns=col).mean(axis=1) for col in returns}

    def rolling(x: Any) -> Any:
        return x.rolling(window, min_periods=window // 2)

    def own(col: int) -> Any:
        return returns[col].dropna()

    def pair(col: int) -> Any:
        """A symbol's returns and the others' mean, from one row that has both to the next."""
        both = pd.concat([returns[col], others[col]], axis=1, keys=["x", "y"])
        shared = both.dropna().index
        sums = both.fillna(0).cumsum().loc[shared].diff()
        sums.iloc[0] = both.loc[shared[0]]
        return sums

    def tail(both: Any) -> Any:
        def share(end: int) -> float:
            recent = both.iloc[max(0, end - window) : end]
            low = (recent <= recent.quantile(0.1)).to_numpy()
            return float(low.all(axis=1).sum() / low[:, 1].sum()) if len(recent) >= window // 2 else np.nan

        return pd.Series([share(i + 1) for i in range(len(both))], index=both.index)

    formulas: dict[str, Any] = {
        "volatility": lambda col: rolling(own(col)).std(),
        "trend": lambda col: rolling(own(col)).mean() / rolling(own(col)).std(),
        "autocorrelation": lambda col: rolling(own(col)).corr(own(col).shift()),
        "correlation": lambda col: rolling(pair(col).x).corr(pair(col).y),
        "tailDependence": lambda col: tail(pair(col)),
    }
    by_symbol = {
        name: pd.DataFrame({col: formula(col).reindex(close.index, method="ffill", limit=window // 2) for col in close})
        for name, formula in formulas.items()
    }
    expected = {name: values.mean(axis=1).to_numpy() for name, values in by_symbol.items()}
    return {"close": close.to_numpy().T, "window": window, "expected": expected}


if __name__ == "__main__":
    content: dict[str, Any] = {
        "logistic": logistic_cases(),
        "trees": trees(),
        "scores": scores(),
        "features": features(),
    }
    print(f"{len(content['trees']['single'])} single trees")
    write_fixture("packages/meta-model/src/meta-model.reference.json", __file__, ["scikit-learn", "pandas"], content)
