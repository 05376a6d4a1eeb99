from __future__ import annotations

from collections.abc import Hashable


class TimexError(Exception):
    """timex could not start, refused an option, or stopped."""


class RowError(TimexError, ValueError):
    """One text could not be tagged. The tagger is still fit for use."""

    def __init__(self, cause: str, row: Hashable = None) -> None:
        super().__init__(cause if row is None else f"row {row!r}: {cause}")
        self.row = row
        """Its position in an iterable, from 0, or its label in a DataFrame's index."""


class TimexWarning(UserWarning):
    """Something that timex said, and that did not stop it."""
