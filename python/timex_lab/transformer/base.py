"""Finds the pretrained encoder, and reads it as data: none of its code is fetched or run."""

from __future__ import annotations

import hashlib
import json
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from fnmatch import fnmatch
from pathlib import Path
from typing import Any

from . import Refusal

# In order of preference. torch reads the second kind with `weights_only`, which unpickles tensors and nothing else.
WEIGHTS = ("model*.safetensors", "pytorch_model*.bin")
VOCABULARIES = ("tokenizer.json", "vocab.txt", "vocab.json", "*.model")
SMALL_FILES = (*VOCABULARIES, "config.json", "*token*.json", "*.index.json", "merges.txt", "bpe.codes")
# Keys by which a config.json can ask for code from elsewhere, such as an attention kernel on the hub.
CODE_KEYS = ("*auto_map", "*_implementation*", "quantization_config", "custom_pipelines")


def matching(names: Sequence[str], patterns: Sequence[str]) -> list[str]:
    return sorted(name for name in names if "/" not in name and any(fnmatch(name, one) for one in patterns))


def weights_among(names: Sequence[str]) -> list[str]:
    return matching(names, WEIGHTS[:1]) or matching(names, WEIGHTS[1:])


def files_in(folder: Path) -> list[str]:
    return [path.name for path in folder.iterdir() if path.is_file()]


def lack_in(names: Sequence[str]) -> str | None:
    if "config.json" not in names:
        return "it has no config.json, so it is not a Hugging Face model."
    if not weights_among(names):
        return "it has no model.safetensors or pytorch_model.bin. An ONNX model cannot be trained: name its original."
    if not matching(names, VOCABULARIES):
        return "it has no tokenizer.json or other vocabulary."
    return None


def first_line(error: Exception) -> str:
    return (str(error).strip() or type(error).__name__).splitlines()[0]


@contextmanager
def reading(part: str) -> Iterator[None]:
    """A damaged file raises whatever its parser does."""
    try:
        yield
    except Refusal:
        raise
    except Exception as error:
        raise Refusal(f"its {part} cannot be read: {first_line(error)}") from error


def config_of(folder: Path) -> Any:
    from transformers import AutoConfig
    from transformers.models.auto import configuration_auto, modeling_auto

    with reading("config.json"):
        stated = json.loads((folder / "config.json").read_text(encoding="utf-8"))
        kind = stated.pop("model_type", None)
        if kind is None and "auto_map" not in stated:
            raise Refusal('its config.json has no "model_type". Add one, such as "bert".')
        # Such a model may borrow a known type's name, but its weights are for its own code.
        if "AutoModel" in stated.get("auto_map", {}) or ("auto_map" in stated and kind is None):
            raise Refusal("it needs code of its own, which timex never runs. Choose a model that transformers knows.")
        if kind not in configuration_auto.CONFIG_MAPPING_NAMES:
            raise Refusal(
                f'transformers does not know the type "{kind}". Upgrade it. A model\'s own code is never run.'
            )
        config = AutoConfig.for_model(kind, **{key: stated[key] for key in stated if not matching([key], CODE_KEYS)})
    reads_text = kind in modeling_auto.MODEL_FOR_MASKED_LM_MAPPING_NAMES or (
        kind in modeling_auto.MODEL_FOR_TOKEN_CLASSIFICATION_MAPPING_NAMES
        and kind not in modeling_auto.MODEL_FOR_CAUSAL_LM_MAPPING_NAMES
    )
    if not reads_text or getattr(config, "is_encoder_decoder", False) or getattr(config, "is_decoder", False):
        raise Refusal(f"it is a {kind} model, which is not a text encoder. Choose one like BERT, RoBERTa or DeBERTa.")
    return config


def tokenizer_of(folder: Path) -> Any:
    from transformers import AutoTokenizer

    config = config_of(folder)
    with reading("tokeniser"):
        return AutoTokenizer.from_pretrained(folder, config=config, local_files_only=True, trust_remote_code=False)


def downloaded(name: str) -> Path:
    """A model that is whole in Hugging Face's cache is used as it is, with no network."""
    from huggingface_hub import hf_hub_download, list_repo_files, try_to_load_from_cache

    try:
        cached = try_to_load_from_cache(name, "config.json")
        if isinstance(cached, str) and lack_in(files_in(Path(cached).parent)) is None:
            return Path(cached).parent
        folder = Path(hf_hub_download(name, "config.json")).parent
        config_of(folder)
        names = list_repo_files(name, revision=folder.name)
        if lack := lack_in(names):
            raise Refusal(lack)
        # The weights come last, so a download that was stopped is not taken for a whole one.
        for file in [*matching(names, SMALL_FILES), *weights_among(names)]:
            hf_hub_download(name, file, revision=folder.name)
        return folder
    except Refusal:
        raise
    except Exception as error:
        cause = f"there is no such folder, and Hugging Face did not give it ({first_line(error)})"
        raise Refusal(f"{cause}. Check the name. With no network, give the path of a folder that holds it.") from error


def folder_of(base: str) -> Path:
    """`base` is a name on the hub, or the absolute path of a folder."""
    folder = Path(base) if Path(base).is_absolute() else downloaded(base)
    if not folder.is_dir():
        raise Refusal("it is not a folder. Name the folder that holds config.json.")
    if lack := lack_in(files_in(folder)):
        raise Refusal(lack)
    return folder


def checksum_of(folder: Path) -> str:
    names = files_in(folder)
    digest = hashlib.sha256()
    for name in [*matching(names, SMALL_FILES), *weights_among(names)]:
        with open(folder / name, "rb") as file:
            while block := file.read(1 << 20):
                digest.update(block)
    return digest.hexdigest()
