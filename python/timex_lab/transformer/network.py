"""An encoder with a linear layer on each word's first piece."""

from __future__ import annotations

import json
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import torch
from safetensors.torch import load_file, save_file
from transformers import AutoModel

from . import Refusal
from .base import config_of, reading, tokenizer_of
from .decode import best_labels
from .windows import Window, by_length, windows_of

HEAD = "head.safetensors"
SETTINGS = "timex.json"
DROPOUT = 0.1
TAGGING_BATCH = 32


def device_named(name: str) -> torch.device:
    present = {"cuda": torch.cuda.is_available(), "mps": torch.backends.mps.is_available(), "cpu": True}
    if name == "auto":
        name = next(kind for kind, there in present.items() if there)
    if not present[name]:
        raise Refusal(f'torch {torch.__version__} finds no {name} device here. Use "device: auto".')
    return torch.device(name)


def encoder_of(folder: Path) -> Any:
    config = config_of(folder)
    with reading("weights"):
        encoder, report = AutoModel.from_pretrained(
            folder,
            config=config,
            dtype=torch.float32,
            local_files_only=True,
            trust_remote_code=False,
            weights_only=True,
            ignore_mismatched_sizes=True,
            output_loading_info=True,
        )
    # transformers would fill these with random numbers. No word's vector goes through the pooler.
    unfilled = [*report["missing_keys"], *(key for key, *_ in report["mismatched_keys"])]
    missing = sorted(key for key in unfilled if "pooler" not in key)
    if missing:
        raise Refusal(f"its weights do not fit its config.json: {missing[0]} is missing, or has another size.")
    return encoder


class Network(torch.nn.Module):
    def __init__(self, folder: Path, labels: int, max_pieces: int) -> None:
        super().__init__()
        self.tokenizer = tokenizer_of(folder)
        self.encoder = encoder_of(folder)
        config = self.encoder.config
        self.head = torch.nn.Linear(config.hidden_size, labels)
        # RoBERTa and its kin keep two positions for themselves.
        positions = getattr(config, "max_position_embeddings", 0)
        self.max_pieces = min(max_pieces, self.tokenizer.model_max_length, positions - 2 if positions > 0 else 1 << 30)
        probe = self.tokenizer("a", return_special_tokens_mask=True)
        own = [at for at, special in enumerate(probe["special_tokens_mask"]) if not special]
        self.opening: list[int] = probe["input_ids"][: own[0]]
        self.closing: list[int] = probe["input_ids"][own[-1] + 1 :]

    def windows(self, sentences: Sequence[Sequence[str]]) -> list[Window]:
        """Each word is split alone, so none shares a piece. One that follows white space starts with a space."""
        words = sorted({word for sentence in sentences for word in sentence})
        if not words:
            return []
        # Half of a surrogate pair is valid in JSON, but not for the tokeniser.
        valid = [word.encode(errors="replace").decode() for word in words]
        split = self.tokenizer(valid, add_special_tokens=False, split_special_tokens=True, verbose=False)["input_ids"]
        # Some tokenisers drop a control character or a lone accent, which still needs a label.
        pieces = {word: own or [self.tokenizer.unk_token_id or 0] for word, own in zip(words, split)}
        size = self.max_pieces - len(self.opening) - len(self.closing)
        return [
            window
            for index, sentence in enumerate(sentences)
            for window in windows_of(index, [pieces[word] for word in sentence], size)
        ]

    def forward(self, batch: Sequence[Window]) -> torch.Tensor:
        """The scores of the words that the windows answer for, in order."""
        device = self.head.weight.device
        rows = [[*self.opening, *window.pieces, *self.closing] for window in batch]
        width = max(len(row) for row in rows)
        ids = [row + [self.tokenizer.pad_token_id or 0] * (width - len(row)) for row in rows]
        mask = [[1] * len(row) + [0] * (width - len(row)) for row in rows]
        vectors = self.encoder(
            input_ids=torch.tensor(ids, device=device), attention_mask=torch.tensor(mask, device=device)
        )[0]
        firsts = [at * width + len(self.opening) + start for at, window in enumerate(batch) for start in window.starts]
        words = vectors.flatten(0, 1)[torch.tensor(firsts, device=device)]
        scores: torch.Tensor = self.head(torch.nn.functional.dropout(words, DROPOUT, self.training))
        return scores.float()

    def label(self, sentences: Sequence[Sequence[str]]) -> list[list[int]]:
        self.eval()
        scores: list[list[list[float]]] = [[[] for _ in sentence] for sentence in sentences]
        with torch.inference_mode():
            for batch in by_length(self.windows(sentences), TAGGING_BATCH):
                for window, own in zip(batch, self(batch).split([len(window.starts) for window in batch])):
                    scores[window.sentence][window.first_word : window.first_word + len(own)] = own.tolist()
        return [best_labels(sentence) for sentence in scores]

    def save(self, folder: Path) -> None:
        self.cpu()
        self.encoder.save_pretrained(folder)
        self.tokenizer.save_pretrained(folder)
        save_file(self.head.state_dict(), folder / HEAD)
        (folder / SETTINGS).write_text(json.dumps({"labels": self.head.out_features, "maxPieces": self.max_pieces}))

    @classmethod
    def load(cls, folder: Path) -> Network:
        settings = json.loads((folder / SETTINGS).read_text())
        network = cls(folder, settings["labels"], settings["maxPieces"])
        network.head.load_state_dict(load_file(folder / HEAD))
        # The weights may be mapped from files that timex is about to remove.
        for weights in network.parameters():
            weights.data = weights.data.clone()
        return network
