from __future__ import annotations

import re
from collections.abc import Mapping
from functools import cache
from typing import Any


@cache
def snake_case(name: str) -> str:
    return re.sub("[A-Z]", lambda capital: f"_{capital[0].lower()}", name)


class Span(dict[str, Any]):
    """A time expression or an entity: a dict of the fields that timex writes, which are attributes too.

    Offsets count code points, so `text[span.start : span.end] == span.text`. A field that is declared here is None
    where the span lacks it.
    """

    start: int
    end: int
    text: str
    type: str | None
    value: str | None
    mod: str | None
    quant: str | None
    freq: str | None
    confidence: float | None
    anchor: str | None
    anchor_source: str | None
    earliest: str | None
    latest: str | None
    time_zone: str | None
    range: dict[str, str] | None
    rrule: str | None
    minimum: str | None
    maximum: str | None
    exact: str | None
    explanation: list[str] | None

    def __getattr__(self, name: str) -> Any:
        if name in self or name in Span.__annotations__:
            return self.get(name)
        raise AttributeError(f"a span has no {name!r}")

    def __setattr__(self, name: str, value: Any) -> None:
        self[name] = value


def span_of(fields: Mapping[str, Any], text: str) -> Span:
    span = Span((snake_case(name), value) for name, value in fields.items())
    span.text = text[span.start : span.end]
    return span
