"""Keyword arguments as the flags of `timex tag`, which is what knows and checks them."""

from __future__ import annotations

import datetime
from collections.abc import Iterable, Mapping

FILTER = ("tag", "--format=jsonl", "--answer-all", "--offsets=codepoint")
# These would change what is read or written, and so break the exchange.
RESERVED = {"format", "offsets", "out", "text", "lines", "input_format", "encoding", "resume", "keep_columns", "help"}


def words_for(name: str, value: object) -> list[str]:
    flag = f"--{name.replace('_', '-')}"
    if name in RESERVED or name.endswith("_column"):
        raise TypeError(f"Tagger takes no {name!r}, as it does its own reading and writing.")
    if name == "day_first" and value is False:
        return ["--month-first"]
    if value is None or isinstance(value, bool):
        return [flag] if value else []
    if isinstance(value, datetime.date):
        return [f"{flag}={value.isoformat()}"]
    if isinstance(value, Mapping):
        return [f"{flag}={key}={str(own).lower() if isinstance(own, bool) else own}" for key, own in value.items()]
    if isinstance(value, Iterable) and not isinstance(value, str):
        if words := [f"{flag}={item}" for item in value]:
            return words
        if name == "types":
            raise ValueError("types is empty, so nothing could be found. Leave it out to keep every type.")
        return []
    return [f"{flag}={value}"]


def flags_of(options: Mapping[str, object]) -> list[str]:
    return [*FILTER, *(word for name, value in options.items() for word in words_for(name, value))]
