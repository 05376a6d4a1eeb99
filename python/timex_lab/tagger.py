from __future__ import annotations

import datetime
import os
import sys
import threading
import warnings
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Any, overload

from .errors import TimexWarning
from .flags import flags_of
from .locate import timex_command
from .process import Process
from .rows import Row, row_of
from .span import Span

if TYPE_CHECKING:
    from pandas import DataFrame
    from typing_extensions import Self

# How much of an iterable is read ahead and sent at once.
BATCH_ROWS = 256
BATCH_BYTES = 1 << 20


def batches_of(labelled: Iterable[tuple[Hashable, object]], shared: Mapping[str, object]) -> Iterator[list[Row]]:
    batch: list[Row] = []
    size = 0
    try:
        for label, given in labelled:
            batch.append(row_of(label, given, shared))
            size += len(batch[-1].line)
            if len(batch) == BATCH_ROWS or size >= BATCH_BYTES:
                yield batch
                batch, size = [], 0
    except Exception:
        # The rows before a bad one are still answered.
        yield batch
        raise
    yield batch


class Tagger:
    """Keeps one timex process, and tags text with it. Threads may share one.

    >>> Tagger(domain="clinical").tag("Seen three days ago.", dct="2024-05-10")[0].value
    '2024-05-07'
    """

    def __init__(
        self,
        *,
        command: str | os.PathLike[str] | Sequence[str] | None = None,
        timeout: float | None = 600,
        **options: object,
    ) -> None:
        """Starts timex, so a bad option or model raises here.

        `options` are the flags of `timex tag` in snake case, such as `model`, `time_zone` or `day_first=True`.
        `command` is timex's path, or the words that start it. `timeout` is how many seconds one answer may take.
        """
        self._words = [*timex_command(command), *flags_of(options)]
        self._timeout = timeout
        self._process: Process | None = None
        self._locks: dict[int, threading.Lock] = {}
        self.tag("")

    # A string and a DataFrame are iterables too, so the order of these matters.
    @overload
    def tag(  # type: ignore[overload-overlap]
        self,
        data: str | Mapping[str, Any],
        *,
        dct: str | datetime.date | None = None,
        domain: str | None = None,
        language: str | None = None,
    ) -> list[Span]: ...

    @overload
    def tag(
        self,
        data: DataFrame,
        *,
        dct: str | datetime.date | None = None,
        domain: str | None = None,
        language: str | None = None,
        text_column: Hashable = "text",
        dct_column: Hashable = None,
        domain_column: Hashable = None,
        language_column: Hashable = None,
    ) -> DataFrame: ...

    @overload
    def tag(
        self,
        data: Iterable[str | Mapping[str, Any]],
        *,
        dct: str | datetime.date | None = None,
        domain: str | None = None,
        language: str | None = None,
    ) -> Iterator[list[Span]]: ...

    def tag(
        self,
        data: Any,
        *,
        dct: str | datetime.date | None = None,
        domain: str | None = None,
        language: str | None = None,
        text_column: Hashable = "text",
        dct_column: Hashable = None,
        domain_column: Hashable = None,
        language_column: Hashable = None,
    ) -> Any:
        """Gives a text's spans; for an iterable, an iterator of each text's; for a DataFrame, one with a row a span.

        A text is a str, or a mapping with `text` and perhaps its own `dct` (creation time), `domain` and `language`.
        A bad one raises `RowError`.
        """
        shared = {"dct": dct, "domain": domain, "language": language}
        columns = {"text": text_column, "dct": dct_column, "domain": domain_column, "language": language_column}
        if "pandas" in sys.modules and isinstance(data, sys.modules["pandas"].DataFrame):
            from .frames import frame_of, rows_of

            return frame_of(data, self._tag_all(rows_of(data, columns), shared))
        if list(columns.values()) != ["text", None, None, None]:
            raise TypeError("only a DataFrame has columns to name.")
        if isinstance(data, (str, bytes, Mapping)) or not isinstance(data, Iterable):
            return next(self._tag_all([(None, data)], shared))
        return self._tag_all(enumerate(data), shared)

    def _tag_all(self, rows: Iterable[tuple[Hashable, object]], shared: Mapping[str, object]) -> Iterator[list[Span]]:
        for batch in filter(None, batches_of(rows, shared)):
            for row, answer in zip(batch, self._ask(batch)):
                yield row.spans_in(answer)

    def _ask(self, batch: Sequence[Row]) -> list[dict[str, Any]]:
        # A fork copies a lock as it is, perhaps held by a thread that it lacks.
        with self._locks.setdefault(os.getpid(), threading.Lock()):
            if self._process is None or not self._process.is_usable():
                self._process = Process(self._words)
            answers = self._process.ask([row.line for row in batch], self._timeout)
            while self._process.warnings:
                warnings.warn(self._process.warnings.popleft(), TimexWarning, stacklevel=4)
            return answers

    def close(self) -> None:
        """Ends the process, as dropping the tagger or leaving Python also does. Another `tag` would start a new one."""
        if self._process is not None:
            self._process.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def __getstate__(self) -> dict[str, Any]:
        """A copy, as in a pool of processes, starts a timex of its own."""
        return {**self.__dict__, "_process": None, "_locks": {}}
