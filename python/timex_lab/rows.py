"""A caller's texts as lines of JSON, and timex's answers as spans."""

from __future__ import annotations

import datetime
import json
import re
from collections.abc import Hashable, Mapping
from dataclasses import dataclass
from typing import Any

from .errors import RowError
from .span import Span, span_of

SURROGATE = re.compile("[\ud800-\udfff]")
# How Python, NumPy and pandas print a value that is missing.
ABSENT = {"None", "nan", "NaT", "<NA>", ""}


@dataclass(frozen=True)
class Row:
    label: Hashable
    text: str
    line: bytes

    def spans_in(self, answer: Mapping[str, Any]) -> list[Span]:
        if "error" in answer:
            raise RowError(re.sub(r"^stdin:\d+: ", "", answer["error"]), self.label)
        # A POS model marks words, not spans.
        words = (token for sentence in answer.get("sentences", ()) for token in sentence["tokens"] if "pos" in token)
        tagged = [{"start": word["start"], "end": word["end"], "type": word["pos"]} for word in words]
        return [span_of(fields, self.text) for fields in answer.get("spans") or tagged]


def row_of(label: Hashable, given: object, shared: Mapping[str, object]) -> Row:
    """`given` is a text, or a mapping with `text` whose own fields come before the shared ones."""
    own = given if isinstance(given, Mapping) else {"text": given}
    text = own.get("text")
    if not isinstance(text, str):
        found = "missing" if text is None else repr(text) if isinstance(text, float) else type(text).__name__
        raise RowError(f"the text must be a str, but it is {found}.", label)
    # JSON would join two halves of a surrogate pair into one character, and shift the offsets after it.
    fields = {"text": SURROGATE.sub("\ufffd", text)}
    for key, fallback in shared.items():
        value = next((one for one in (own.get(key), fallback) if str(one) not in ABSENT), None)
        if isinstance(value, datetime.date):
            fields[key] = value.isoformat()
        elif value is not None:
            fields[key] = str(value)
    return Row(label, text, f"{json.dumps(fields)}\n".encode())
