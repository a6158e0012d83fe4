"""Writes the Parquet, Arrow, xlsx and HDF5 files that the readers are tested on, and the values that they hold."""

import datetime as dt
import gzip
import zipfile
from decimal import Decimal
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.feather as feather
import pyarrow.parquet as pq
from fixtures import ROOT, write_fixture

FORMATS = ROOT / "packages/data/fixtures/formats"
HDF = ROOT / "plugins/source-hdf/fixtures"


def bars(seed: int) -> Any:
    """Six bars at 09:30 in New York, across a change of the clocks, with one close missing."""
    index = pd.date_range("2024-03-07 09:30", periods=6, tz="America/New_York", name="Date")
    close = np.round(100 + np.random.default_rng(seed).normal(size=6).cumsum(), 3)
    table = pd.DataFrame({"Open": close - 0.25, "High": close + 1, "Low": close - 1, "Close": close}, index=index)
    table = table.round(3).assign(Volume=np.arange(1, 7) * 1000 + seed)
    table.loc[index[2], "Close"] = np.nan
    return table


def expected(table: Any) -> dict[str, Any]:
    times = [int(time.timestamp() * 1000) for time in table.index]
    return {"times": times, "close": table["Close"].to_numpy(), "volume": table["Volume"].to_numpy()}


def write_formats(one: Any, two: Any) -> None:
    FORMATS.mkdir(parents=True, exist_ok=True)
    for codec in ["snappy", "zstd", "gzip"]:
        one.to_parquet(FORMATS / f"{codec}.parquet", compression=codec, row_group_size=4)
    for codec in ["uncompressed", "lz4", "zstd"]:
        feather.write_feather(pa.Table.from_pandas(one), FORMATS / f"{codec}.feather", compression=codec, chunksize=4)
    wide = pd.concat({"AAA": one, "BBB": two}, axis=1).swaplevel(axis=1)
    wide.to_parquet(FORMATS / "wide.parquet")

    both = pd.concat([one, two])
    closes = [None if np.isnan(close) else Decimal(str(close)) for close in both["Close"]]
    typed = pa.table(
        {
            "ticker": pa.array(["AAA"] * 6 + ["BBB"] * 6).dictionary_encode(),
            "day": pa.array([time.date() for time in both.index], pa.date32()),
            "close": pa.array(closes, pa.decimal128(12, 3)),
            "volume": pa.array([str(volume) for volume in both["Volume"]]),
            "tags": pa.array([[1]] * 12),
        }
    )
    pq.write_table(typed, FORMATS / "typed.parquet")
    with pa.ipc.new_stream(FORMATS / "typed.arrow", typed.schema) as stream:
        stream.write_table(typed, max_chunksize=5)

    local = one.tz_localize(None)
    local.to_parquet(FORMATS / "local.parquet")
    with pd.ExcelWriter(FORMATS / "book.xlsx") as book:
        pd.DataFrame([["Invented prices"]]).to_excel(book, sheet_name="About", header=False, index=False)
        local.to_excel(book, sheet_name="Prices", startrow=2)
    with pd.ExcelWriter(FORMATS / "sheets.xlsx") as book:
        wide.tz_localize(None).swaplevel(axis=1).to_excel(book, sheet_name="Wide")
        split = local.reset_index(drop=True).assign(Date=local.index.date, Time=dt.time(9, 30))
        split.to_excel(book, sheet_name="Split", index=False)
    with zipfile.ZipFile(FORMATS / "two.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in {"prices/AAA.csv": one.to_csv(), "prices/BBB.csv": two.to_csv(), "README.txt": "Hi"}.items():
            archive.writestr(zipfile.ZipInfo(name), text, zipfile.ZIP_DEFLATED)


def write_types(one: Any, two: Any) -> None:
    """Types and layouts that a format stores as something else."""
    one, two = one[["Close", "Volume"]], two[["Close", "Volume"]]
    local = one.tz_localize(None)
    rows = one.reset_index(drop=True)
    tables = {
        "periods": local.to_period("min"),
        "clock": rows.assign(Date=local.index.date, Time=dt.time(9, 30)),
        "span": rows.assign(Date=one.index.normalize(), Time=pd.Timedelta(hours=9, minutes=30)),
        "zones": local.assign(fetched=pd.Timestamp("2024-05-01", tz="Asia/Tokyo")),
    }
    for name, table in tables.items():
        table.to_parquet(FORMATS / f"{name}.parquet")
        feather.write_feather(pa.Table.from_pandas(table), FORMATS / f"{name}.feather")
    local.to_parquet(FORMATS / "int96.parquet", use_deprecated_int96_timestamps=True)
    pq.write_table(pa.Table.from_pandas(one).replace_schema_metadata(None), FORMATS / "bare.parquet")
    one.replace(np.nan, np.inf).to_parquet(FORMATS / "infinite.parquet")
    stacked = pd.concat({"AAA": local, "BBB": two.tz_localize(None)})
    stacked.to_parquet(FORMATS / "stacked.parquet")
    with pd.ExcelWriter(FORMATS / "cells.xlsx") as book:
        stacked.to_excel(book, sheet_name="Merged")
        for name, cell in {"Error": "#DIV/0!", "Formula": "=B2*2"}.items():
            local.to_excel(book, sheet_name=name, na_rep=cell)


def write_hdf(one: Any, two: Any) -> None:
    # In an index of several levels, pandas can store neither its own type of text nor a zone.
    pd.set_option("future.infer_string", False)
    HDF.mkdir(parents=True, exist_ok=True)
    one.to_hdf(HDF / "symbols.h5", key="AAA", mode="w")
    two.to_hdf(HDF / "symbols.h5", key="BBB", complevel=5)
    path = HDF / "layouts.h5"
    long = pd.concat([one.assign(Symbol="AAA", Note="é"), two.assign(Symbol="BBB", Note=None)])[
        ["Symbol", "Note", "Close"]
    ]
    long.reset_index().to_hdf(path, key="long", mode="w")
    levels = [pd.Index(["AAA", "BBB"], dtype=object, name="Symbol"), one.index.tz_localize(None)]
    long[["Close"]].set_axis(pd.MultiIndex.from_product(levels)).to_hdf(path, key="levels")
    pd.concat({"AAA": one[["Close"]], "BBB": two[["Close"]]}, axis=1).to_hdf(path, key="nested/wide")
    one["Close"].tz_convert(dt.timezone(dt.timedelta(hours=-5))).to_hdf(path, key="series")
    one[["Close"]].tz_localize(None).set_axis(one.index.tz_localize(None).as_unit("ns")).to_hdf(path, key="local")
    one.to_hdf(path, key="table", format="table", index=False)
    both = long.reset_index().assign(Volume=1, Flag=True, Other=0.5)
    both.astype({"Symbol": "category"}).to_hdf(path, key="categories", format="table", index=False, complevel=3)
    both.to_hdf(path, key="columns", format="table", index=False, data_columns=True)
    both.assign(Symbol=both["Symbol"].replace("BBB", np.nan)).to_hdf(path, key="blank", format="table", index=False)
    objects = [None if np.isnan(close) else Decimal(str(close)) for close in one["Close"]]
    days = {"Date": one.index.date, "Time": dt.time(9, 30), "Close": objects, "Last": 1.0}
    pd.DataFrame(days).to_hdf(path, key="objects")
    for kind in ["fixed", "table"]:
        one.tz_localize(None).to_period("D").to_hdf(path, key=f"periods_{kind}", format=kind, index=False)
    # Each column of text reserves a megabyte.
    path.with_suffix(".h5.gz").write_bytes(gzip.compress(path.read_bytes(), mtime=0))
    path.unlink()


def main() -> None:
    one, two = bars(1), bars(2)
    write_formats(one, two)
    write_types(one, two)
    write_hdf(one, two)
    content = {"AAA": expected(one), "BBB": expected(two)}
    write_fixture(
        "packages/data/src/formats/formats.reference.json", __file__, ["pandas", "pyarrow", "openpyxl"], content
    )
    write_fixture("plugins/source-hdf/src/source.reference.json", __file__, ["pandas", "tables"], content)


if __name__ == "__main__":
    main()
