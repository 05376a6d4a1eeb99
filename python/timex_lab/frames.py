"""DataFrames in and out. It is imported only when one is given."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator, Mapping
from typing import Any

import pandas as pd

from .span import Span

FIRST_COLUMNS = ("start", "end", "text", "type", "value")


def cells_of(frame: pd.DataFrame, name: Hashable) -> list[Any]:
    names: list[Hashable] = list(frame.columns)
    if names.count(name) != 1:
        raise KeyError(f"the DataFrame must have one column {name!r}, but its columns are {names}.")
    column = frame[name]
    # pandas holds a date as its midnight, from which "two hours ago" must not be counted.
    if pd.api.types.is_datetime64_dtype(column) and (column.isna() | (column == column.dt.normalize())).all():
        return [None if pd.isna(cell) else cell.date() for cell in column]
    return [None if absent else cell for cell, absent in zip(column, column.isna())]


def rows_of(frame: pd.DataFrame, columns: Mapping[str, Hashable]) -> Iterator[tuple[Hashable, dict[str, Any]]]:
    """`columns` names the column of each field, or has None for one that may be there under its own name."""
    named = {key: key if name is None else name for key, name in columns.items() if name is not None or key in frame}
    cells = zip(*(cells_of(frame, name) for name in named.values()))
    return zip(frame.index, (dict(zip(named, row)) for row in cells))


def frame_of(source: pd.DataFrame, found: Iterable[list[Span]]) -> pd.DataFrame:
    """A row for each span, under the index of the row that it was found in."""
    placed = [(position, span) for position, spans in enumerate(found) for span in spans]
    columns = list(dict.fromkeys([*FIRST_COLUMNS, *(name for _, span in placed for name in span)]))
    index = source.index[[position for position, _ in placed]]
    spans = pd.DataFrame([dict(span) for _, span in placed], index=index, columns=columns)
    return spans.astype({"start": "int64", "end": "int64"})
