"""Fine-tuning: AdamW, with a rate that rises for a tenth of the steps and then falls to nothing."""

from __future__ import annotations

import math
import os
import random
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import torch

from . import Refusal
from .network import Network, device_named
from .windows import shuffled_batches

WARM_UP = 0.1
WEIGHT_DECAY = 0.01
# The new layer starts from nothing, so it learns this many times as fast as the encoder.
HEAD_RATE = 10
SECONDS_BETWEEN_REPORTS = 30


@dataclass(frozen=True)
class Settings:
    """The tagger's options, which src/taggers/transformer/options.ts describes."""

    labels: int
    seed: int
    epochs: int
    learning_rate: float
    batch_size: int
    max_pieces: int
    freeze_embeddings: bool
    device: str
    precision: str


def make_repeatable(seed: int) -> None:
    os.environ.setdefault("CUBLAS_WORKSPACE_CONFIG", ":4096:8")
    torch.manual_seed(seed)
    if torch.cuda.is_available():
        torch.use_deterministic_algorithms(True, warn_only=True)


def optimizer_of(network: Network, settings: Settings) -> torch.optim.Optimizer:
    learning = [weights for weights in network.encoder.parameters() if weights.requires_grad]
    groups: list[dict[str, Any]] = [
        {"params": [weights for weights in learning if weights.dim() > 1], "weight_decay": WEIGHT_DECAY},
        {"params": [weights for weights in learning if weights.dim() <= 1]},
        {"params": list(network.head.parameters()), "lr": HEAD_RATE * settings.learning_rate},
    ]
    return torch.optim.AdamW(groups, lr=settings.learning_rate, weight_decay=0, fused=True)


def start_from_priors(head: torch.nn.Linear, labels: Sequence[Sequence[int]]) -> None:
    """Nearly every word is O. A short training would otherwise spend its first steps on learning that."""
    counts = torch.tensor([label for own in labels for label in own]).bincount(minlength=head.out_features) + 1
    with torch.no_grad():
        head.bias.copy_((counts / counts.sum()).log())


def time_left(seconds: float) -> str:
    return f"{math.ceil(seconds)} s" if seconds < 100 else f"{round(seconds / 60)} min"


def fine_tune(
    base: Path,
    sentences: Sequence[Sequence[str]],
    labels: Sequence[Sequence[int]],
    settings: Settings,
    report: Callable[[str], None],
) -> Network:
    device = device_named(settings.device)
    make_repeatable(settings.seed)
    network = Network(base, settings.labels, settings.max_pieces)
    start_from_priors(network.head, labels)
    network.to(device).train()
    if settings.freeze_embeddings:
        network.encoder.get_input_embeddings().requires_grad_(False)

    windows = network.windows(sentences)
    chance = random.Random(settings.seed)
    per_epoch = math.ceil(len(windows) / settings.batch_size)
    steps = settings.epochs * per_epoch
    rising = math.ceil(WARM_UP * steps)
    optimizer = optimizer_of(network, settings)
    schedule = torch.optim.lr_scheduler.LambdaLR(
        optimizer, lambda step: min((step + 1) / rising, (steps - step) / max(1, steps - rising))
    )
    # A batch's own count would make a word of a short sentence weigh more, as batches are sorted by length.
    words_per_batch = sum(len(own) for own in labels) / per_epoch

    started = reported = time.monotonic()
    for epoch in range(settings.epochs):
        total = 0.0
        for done, batch in enumerate(shuffled_batches(windows, settings.batch_size, chance), 1):
            gold = [labels[one.sentence][one.first_word + at] for one in batch for at in range(len(one.starts))]
            with torch.autocast(device.type, torch.bfloat16, enabled=settings.precision == "bfloat16"):
                scores = network(batch)
            loss = torch.nn.functional.cross_entropy(scores, torch.tensor(gold, device=device), reduction="sum")
            total += loss.item() / words_per_batch
            if not math.isfinite(total):
                raise Refusal(f'the loss stopped being a number in epoch {epoch + 1}. Lower "learningRate".')
            torch.autograd.backward(loss / words_per_batch)
            torch.nn.utils.clip_grad_norm_(network.parameters(), 1.0)
            optimizer.step()
            schedule.step()
            optimizer.zero_grad()

            step, now = epoch * per_epoch + done, time.monotonic()
            if step == 1 or done == per_epoch or now - reported >= SECONDS_BETWEEN_REPORTS:
                reported = now
                where = f"epoch {epoch + 1}/{settings.epochs}, step {step}/{steps} on {device.type}"
                left = f", about {time_left((now - started) / step * (steps - step))} left" if 1 < step < steps else ""
                report(f"{where}{left}, loss {total / done:.4f}")
    return network
