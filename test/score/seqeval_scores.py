"""Prints seqeval's micro and macro scores of CoNLL files against a gold one, as JSON."""

import json
import sys
from pathlib import Path

from seqeval.metrics import f1_score, precision_score, recall_score


def tags_in(path):
    blocks = Path(path).read_text(encoding="utf-8").split("\n\n")
    return [[line.split()[-1] for line in block.strip().split("\n")] for block in blocks if block.strip()]


def scores(gold, system, average):
    metrics = {"precision": precision_score, "recall": recall_score, "f1": f1_score}
    return {name: metric(gold, system, average=average, zero_division=0) for name, metric in metrics.items()}


gold, *systems = map(tags_in, sys.argv[1:])
print(json.dumps([{"strict": scores(gold, one, "micro"), "macro": scores(gold, one, "macro")} for one in systems]))
