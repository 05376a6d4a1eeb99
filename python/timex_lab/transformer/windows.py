"""Words as pieces, pieces in windows, and windows in batches."""

from __future__ import annotations

import random
from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate

# How many batches' windows are sorted together. More would save little padding, and mix the data less.
POOL = 50


@dataclass(frozen=True)
class Window:
    """What the encoder reads at once. It answers for a run of its sentence's words, and the rest is context."""

    sentence: int
    pieces: Sequence[int]
    first_word: int
    # Where in `pieces` each of those words starts.
    starts: Sequence[int]


def windows_of(sentence: int, words: Sequence[Sequence[int]], size: int) -> list[Window]:
    """Covers a sentence so that one window answers for each word, with a quarter of `size` or more on both sides."""
    pieces = [piece for word in words for piece in word]
    starts = list(accumulate((len(word) for word in words), initial=0))[:-1]
    margin = size // 4
    windows = []
    done = 0
    while done < len(starts):
        left = max(0, min(starts[done] - margin, len(pieces) - size))
        right = left + size
        until = len(starts) if right >= len(pieces) else bisect_left(starts, right - margin)
        windows.append(Window(sentence, pieces[left:right], done, [start - left for start in starts[done:until]]))
        done = until
    return windows


def by_length(windows: Sequence[Window], size: int) -> list[list[Window]]:
    ordered = sorted(windows, key=lambda window: len(window.pieces))
    return [ordered[at : at + size] for at in range(0, len(ordered), size)]


def shuffled_batches(windows: Sequence[Window], size: int, chance: random.Random) -> list[list[Window]]:
    """One epoch. A batch holds windows of about one length, since padding costs as much as text."""
    order = chance.sample(list(windows), len(windows))
    pools = (order[at : at + POOL * size] for at in range(0, len(order), POOL * size))
    batches = [batch for pool in pools for batch in by_length(pool, size)]
    chance.shuffle(batches)
    return batches
