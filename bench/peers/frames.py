"""python frames.py polars|pandas FILE ROW COLUMN AGG FIELD OUT: writes the cells as CSV, one per line."""

import sys

library, file, row, column, agg, field, out = sys.argv[1:]
wanted = [row, column, field]
encoding = "cp932" if "cp932" in file else "utf8"

if library == "polars":
    import polars as pl

    if file.endswith(".jsonl"):
        frame = pl.scan_ndjson(file)
    elif file.endswith(".json"):
        frame = pl.read_json(file).lazy()
    elif encoding == "cp932":
        frame = pl.read_csv(file, columns=wanted, encoding=encoding).lazy()
    else:
        frame = pl.scan_csv(file)
    value = getattr(pl.col(field), {"countDistinct": "n_unique"}.get(agg, agg))()
    frame.group_by(row, column).agg(value).collect().write_csv(out, include_header=False)
else:
    import pandas as pd

    if file.endswith(".csv"):
        frame = pd.read_csv(file, usecols=wanted, encoding=encoding)
    else:
        frame = pd.read_json(file, lines=file.endswith(".jsonl"), dtype=False)
    frame.groupby([row, column])[field].agg({"countDistinct": "nunique"}.get(agg, agg)).to_csv(out, header=False)
