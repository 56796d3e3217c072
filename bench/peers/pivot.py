"""python pivot.py duckdb|polars|pandas FILE ROW COLUMN AGG FIELD OUT: writes the wide table as CSV, with sorted keys.

ROW may end in `:month`.
"""

import sys

library, file, row, column, agg, field, out = sys.argv[1:]
row, _, by_month = row.partition(":")
is_formatted = "formatted" in file
wanted = [row, column, field]
encoding = "cp932" if "cp932" in file else "utf8"

if library == "duckdb":
    import duckdb

    number = f"replace(replace({field}, '$', ''), ',', '')::DOUBLE" if is_formatted else field
    value = f"count(DISTINCT {field})" if agg == "countDistinct" else f"{agg}({number})"
    key = f"date_trunc('month', {row})" if by_month else row
    reader = "read_csv" if file.endswith(".csv") else "read_json"
    # Grouping first is its fastest way, since PIVOT would read the file twice.
    duckdb.execute(f"CREATE TABLE cells AS SELECT {key} AS {row}, {column}, {value} AS value FROM {reader}('{file}') GROUP BY ALL")
    if by_month:
        duckdb.execute(f"ALTER TABLE cells ALTER {row} TYPE VARCHAR USING strftime({row}, '%Y-%m')")
    duckdb.execute(f"COPY (PIVOT cells ON {column} USING first(value) GROUP BY {row} ORDER BY {row}) TO '{out}'")
elif library == "polars":
    import polars as pl

    if file.endswith(".jsonl"):
        frame = pl.scan_ndjson(file)
    elif file.endswith(".json"):
        frame = pl.read_json(file).lazy()
    elif encoding == "cp932":
        frame = pl.read_csv(file, columns=wanted, encoding=encoding).lazy()
    else:
        frame = pl.scan_csv(file)
    if by_month:
        frame = frame.with_columns(pl.col(row).str.slice(0, 7))
    if is_formatted:
        frame = frame.with_columns(pl.col(field).str.replace_many(["$", ","], ["", ""]).cast(pl.Float64))
    value = getattr(pl.col(field), {"countDistinct": "n_unique"}.get(agg, agg))()
    cells = frame.group_by(row, column).agg(value).collect()
    cells.pivot(column, index=row, values=field, sort_columns=True).sort(row).write_csv(out)
else:
    import pandas as pd

    if file.endswith(".csv"):
        frame = pd.read_csv(file, usecols=wanted, encoding=encoding)
    else:
        frame = pd.read_json(file, lines=file.endswith(".jsonl"), dtype=False)
    if by_month:
        frame[row] = frame[row].str[:7]
    if is_formatted:
        frame[field] = frame[field].str.replace(r"[$,]", "", regex=True).astype(float)
    frame.groupby([row, column])[field].agg({"countDistinct": "nunique"}.get(agg, agg)).unstack().to_csv(out)
