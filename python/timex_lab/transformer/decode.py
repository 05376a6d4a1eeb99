"""The best labels in which every I follows a B or an I of its own type."""

from __future__ import annotations

import math
from collections.abc import Sequence


def is_inside(label: int) -> bool:
    return label > 0 and label % 2 == 0


def best_labels(scores: Sequence[Sequence[float]]) -> list[int]:
    """Viterbi over each word's score for each label."""
    if not scores:
        return []
    labels = range(len(scores[0]))
    totals = [-math.inf if is_inside(label) else scores[0][label] for label in labels]
    trail = []
    for row in scores[1:]:
        best = max(labels, key=totals.__getitem__)
        before = [max(label - 1, label, key=totals.__getitem__) if is_inside(label) else best for label in labels]
        totals = [totals[before[label]] + row[label] for label in labels]
        trail.append(before)
    path = [max(labels, key=totals.__getitem__)]
    for before in reversed(trail):
        path.append(before[path[-1]])
    return path[::-1]
