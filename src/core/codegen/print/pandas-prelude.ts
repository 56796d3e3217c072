// The functions that a pandas script defines when it needs them. Each comes before those that it calls.

export const IMPORTS: [sign: string, line: string][] = [
  ['gzip\\.', 'import gzip'],
  ['json\\.', 'import json'],
  ['math\\.', 'import math'],
  ['re\\.', 'import re'],
  ['statistics\\.', 'import statistics'],
  ['unicodedata\\.', 'import unicodedata'],
  ['datetime\\.', 'from datetime import datetime'],
  ['timedelta\\b', 'from datetime import timedelta'],
  ['Decimal\\b', 'from decimal import Decimal'],
  ['cache\\(', 'from functools import cache'],
  ['Path\\(', 'from pathlib import Path'],
  ['unquote\\(', 'from urllib.parse import unquote'],
  ['', ''],
  ['np\\.', 'import numpy as np'],
  ['openpyxl\\.', 'import openpyxl'],
  ['', 'import pandas as pd'],
  ['pa\\.', 'import pyarrow as pa'],
  ['pq\\.', 'import pyarrow.parquet as pq'],
];

export const PRELUDES: Record<string, string> = {
  member: `def member(record, *path):
    """Gives a value inside a record as text."""
    for name in path:
        record = record.get(name) if isinstance(record, dict) else None
    return record if record is None or isinstance(record, str) else json.dumps(record)`,
  cell_text: `def cell_text(value):
    """Writes a cell of a sheet, with the 15 digits that Excel has."""
    if isinstance(value, timedelta):
        minutes, seconds = divmod(round(value.total_seconds()), 60)
        return f"{minutes // 60:02}:{minutes % 60:02}:{seconds:02}"
    if isinstance(value, float):
        return format(Decimal(format(value, ".15g")), "f")
    if isinstance(value, bool):
        return str(value).upper()
    return "" if value is None else str(value).removesuffix(" 00:00:00")`,
  column_text: `def column_text(column):
    """Writes a stored column as text, which loses no digit. Instants are in UTC."""
    if pa.types.is_nested(column.type):
        options = {"ensure_ascii": False, "separators": (",", ":"), "default": str}
        return [None if value is None else json.dumps(value, **options) for value in column.to_pylist()]
    if pa.types.is_timestamp(column.type):
        column = column.cast(pa.timestamp(column.type.unit))
    return column.cast("string").to_pylist()`,
  as_float: `def as_float(value):
    return float(value) if isinstance(value, Decimal) else value`,
  pick: `def pick(choose, values, order):
    """Per group, the value that min or max chooses by the order."""
    pairs = lambda group: zip(order[group.index], group)
    return values.agg(lambda group: choose(pairs(group.dropna()), default=[None, None])[1])`,
  percentile: `def percentile(values, share):
    """Interpolates between the two nearest values."""
    values = sorted(values)
    below, part = divmod(share * (len(values) - 1), 1)
    low = values[int(below)]
    return low + part * (values[int(below) + 1] - low) if part else low`,
  over: `def over(values, function, fewest=1):
    """Applies a function to the values of each group that are not blank, if there are enough."""
    return values.agg(lambda group: function(list(group.dropna())) if group.count() >= fewest else None)`,
  window: `def window(values, partition, order=None):
    """Groups the values, in the order of their places."""
    if order is not None:
        values = values.loc[order.sort_values(kind="stable").index]
    return values.groupby(partition or (lambda row: 0), dropna=False, sort=False)`,
  places: `def places(*ranks):
    """Numbers the rows in the order of these ranks. Rows that tie get the same number."""
    return ranks[0].groupby(list(ranks)).ngroup()`,
  ranked: `def ranked(values, descending=False, blanks="top"):
    return values.rank(method="dense", ascending=not descending, na_option=blanks)`,
  check: `def check(test, message, values):
    """Gives the values, unless the test holds for some row."""
    if holds(test).any():
        raise ValueError(pd.Series(message, test.index)[holds(test)].iloc[0])
    return values`,
  coalesce: `def coalesce(values, *others):
    for other in others:
        values = when(values.isna(), other, values)
    return values`,
  when: `def when(test, then, otherwise=None):
    return pd.Series(np.where(holds(test), then, otherwise), test.index, dtype=object)`,
  holds: `def holds(test):
    """Takes a blank for false."""
    return test.astype("boolean").fillna(False).astype(bool)`,
  each: `def each(function, *columns):
    """Applies a function row by row. Where a column is blank, so is the result."""
    filled = pd.concat(columns, axis=1).notna().all(axis=1)
    function = cache(function)
    values = [function(*row) if ok else None for ok, *row in zip(filled, *columns)]
    return pd.Series(values, filled.index, dtype=object)`,
  extract: `def extract(pattern, text, group):
    match = re.search(pattern, text)
    return match and match[group] or ""`,
  stop: `def stop(message):
    raise ValueError(message)`,
};
