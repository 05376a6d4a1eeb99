"""What Python's transformers makes of some sentences, for encoder-check.ts.

It reads sentences.json in the folder that it is given. For each model that follows, it saves the tokenizer there with
each word's pieces. For the first it also saves the words' vectors.
"""

import json
import sys
from pathlib import Path
from typing import Any

import torch
from transformers import AutoConfig, AutoModel, AutoTokenizer

CAPACITY = 510


def pieces_of(tokenizer: Any, words: list[str]) -> list[list[int]]:
    encoding = tokenizer(words, is_split_into_words=True, add_special_tokens=False, truncation=False, verbose=False)
    pieces: list[list[int]] = [[] for _ in words]
    for piece, word in zip(encoding["input_ids"], encoding.word_ids(), strict=True):
        pieces[word].append(piece)
    return pieces


def hidden_states(model: Any, tokenizer: Any, pieces: list[int]) -> Any:
    """Layer by piece by dimension. Each piece is read in the window whose middle is nearest, the later of two."""
    last = max(0, len(pieces) - CAPACITY)
    windows = {}
    for start in [*range(0, last, CAPACITY // 2), last]:
        inputs = torch.tensor([[tokenizer.cls_token_id, *pieces[start : start + CAPACITY], tokenizer.sep_token_id]])
        windows[start] = torch.cat(model(inputs, output_hidden_states=True).hidden_states)[:, 1:-1]

    def state_of(piece: int) -> Any:
        start = min(windows, key=lambda start: (abs(start + (CAPACITY - 1) / 2 - piece), -start))
        return windows[start][:, piece - start]

    return torch.stack([state_of(piece) for piece in range(len(pieces))], dim=1)


def main(folder: Path, names: list[str]) -> None:
    sentences = json.loads((folder / "sentences.json").read_text(encoding="utf-8"))
    for index, name in enumerate(names):
        own = folder / str(index)
        tokenizer = AutoTokenizer.from_pretrained(name, add_prefix_space=True)
        tokenizer.save_pretrained(own)
        AutoConfig.from_pretrained(name).save_pretrained(own)
        cut = [pieces_of(tokenizer, words) for words in sentences]
        (own / "pieces.json").write_text(json.dumps(cut))
        if index > 0:
            continue
        model = AutoModel.from_pretrained(name).eval()
        usual, last = [], []
        for words in cut:
            states = hidden_states(model, tokenizer, [piece for word in words for piece in word])
            for word in states.split([len(word) for word in words], dim=1):
                nothing = torch.zeros(word.shape[2])
                usual.append(word[3:6].mean(dim=(0, 1)) if word.shape[1] else nothing)
                last.append(word[-1, 0] if word.shape[1] else nothing)
        (folder / "usual").write_bytes(torch.stack(usual).numpy().tobytes())
        (folder / "last").write_bytes(torch.stack(last).numpy().tobytes())


if __name__ == "__main__":
    with torch.no_grad():
        main(Path(sys.argv[1]), sys.argv[2:])
