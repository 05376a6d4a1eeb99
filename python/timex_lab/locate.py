"""Finds the timex command."""

from __future__ import annotations

import json
import os
import shutil
from collections.abc import Iterator, Sequence
from importlib import metadata
from pathlib import Path
from urllib.parse import urlparse

from .errors import TimexError


def clones() -> Iterator[Path]:
    """Where the timex of this very version may be: around this file, or around what pip installed it from."""
    yield Path(__file__).parents[1].parent
    try:
        origin = urlparse(json.loads(metadata.distribution("timex-lab").read_text("direct_url.json") or "")["url"])
    except (metadata.PackageNotFoundError, ValueError):
        return
    if origin.scheme == "file":
        from urllib.request import url2pathname

        yield Path(url2pathname(origin.path)).parent


def with_node(program: str) -> list[str]:
    if not program.endswith(".js"):
        return [program]
    node = shutil.which("node")
    if node is None:
        raise TimexError("timex needs Node.js 20.19 or later, but there is no node on the PATH.")
    return [node, program]


def timex_command(given: str | os.PathLike[str] | Sequence[str] | None) -> list[str]:
    given = given or os.environ.get("TIMEX_BIN") or None
    if isinstance(given, (str, os.PathLike)):
        return with_node(os.fspath(given))
    if given is not None:
        return list(given)
    near = [clone for clone in clones() if (clone / "bin/timex.js").is_file()]
    for clone in near:
        if (clone / "dist/code-version.txt").is_file():
            return with_node(str(clone / "bin/timex.js"))
    if installed := shutil.which("timex"):
        return [installed]
    if near:
        raise TimexError(f'timex is not built yet. Run "npm install" in {near[0]}.')
    raise TimexError("there is no timex on the PATH. Install it with npm, or set TIMEX_BIN to its bin/timex.js.")
