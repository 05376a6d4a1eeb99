"""Keyword arguments as the flags of `timex tag`, which is what knows and checks them."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from datetime import date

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
    if isinstance(value, Mapping):
        value = [f"{key}={str(own).lower() if isinstance(own, bool) else own}" for key, own in value.items()]
    items = list(value) if isinstance(value, Iterable) and not isinstance(value, str) else [value]
    if not items:
        raise ValueError(f"{name} is empty. Leave it out, or give None.")
    return [word for item in items for word in (flag, item.isoformat() if isinstance(item, date) else str(item))]


def flags_of(options: Mapping[str, object]) -> list[str]:
    return [*FILTER, *(word for name, value in options.items() for word in words_for(name, value))]
