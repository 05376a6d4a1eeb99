"""Two Python functions as a `command` system of a spec."""

from __future__ import annotations

import json
import operator
import pickle
import re
import sys
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from .span import Span, span_of

MODEL_FILE = "model.pickle"


class Token(NamedTuple):
    start: int
    end: int
    text: str


@dataclass(frozen=True)
class Document:
    """Offsets count code points. Only a training document has spans."""

    id: str
    text: str
    sentences: list[list[Token]]
    spans: list[Span]
    dct: str | None = None
    domain: str | None = None
    language: str | None = None


def document_of(fields: Mapping[str, Any]) -> Document:
    text, spans = fields["text"], fields.get("spans", [])
    sentences = [
        [Token(token["start"], token["end"], text[token["start"] : token["end"]]) for token in sentence["tokens"]]
        for sentence in fields.get("sentences", [])
    ]
    # In UTF-16 units, all that follows an emoji lies one further on.
    overshoots = bool(sentences) and sentences[-1][-1].end > len(text.rstrip()) and max(text) > "\uffff"
    misquotes = any(span["text"] != text[span["start"] : span["end"]] for span in spans if "parts" not in span)
    if overshoots or misquotes:
        sys.exit(f'The offsets of "{fields["id"]}" do not fit its text. Add "offsets: codepoint" to the system.')
    gold = [span_of(span, text) for span in spans]
    return Document(fields["id"], text, sentences, gold, *map(fields.get, ("dct", "domain", "language")))


def read_documents(path: str) -> list[Document]:
    with open(path, "rb") as lines:
        return [document_of(json.loads(line)) for line in lines]


def fields_of(span: Mapping[str, Any] | Sequence[Any], document: Document) -> dict[str, Any]:
    try:
        if not isinstance(span, Mapping):
            span = dict(zip(("start", "end", "type", "value"), span))
        # `index` takes NumPy's integers, which JSON does not.
        start, end = operator.index(span["start"]), operator.index(span["end"])
    except (KeyError, TypeError):
        sys.exit(f'tag gave {span!r} in "{document.id}". A span is (start, end, type), or a dict with those keys.')
    if not 0 <= start < end <= len(document.text):
        sys.exit(f'tag gave the span {start}-{end} in "{document.id}", which has {len(document.text)} characters.')
    own = {re.sub("_(.)", lambda step: step[1].upper(), key): value for key, value in span.items() if value is not None}
    # timex checks the offsets against the quoted text.
    return {"text": document.text[start:end], **own, "start": start, "end": end}


def write_answers(path: str, documents: Sequence[Document], found: Iterable[Iterable[Any]]) -> None:
    answers = list(found)
    if len(answers) != len(documents):
        sys.exit(f"tag must give a list of spans for each of {len(documents)} documents, but gave {len(answers)}.")
    with open(path, "w", encoding="utf-8") as output:
        for document, spans in zip(documents, answers):
            line = {"id": document.id, "text": document.text, "spans": [fields_of(span, document) for span in spans]}
            print(json.dumps(line, default=float), file=output)


def value_of(word: str) -> Any:
    try:
        return json.loads(word)
    except ValueError:
        return word


def usage(learns: bool) -> str:
    script, model = Path(sys.argv[0]).name, '"{model}", ' if learns else ""
    train = f'    train: [python3, {script}, train, "{{train}}", "{{model}}"]\n' if learns else ""
    tag = f'    tag: [python3, {script}, tag, {model}"{{input}}", "{{output}}"]\n'
    return f"timex runs this. Put it among a spec's systems:\n\n  - tagger: command\n{train}{tag}    offsets: codepoint"


def run_system(*, tag: Callable[..., Iterable[Iterable[Any]]], train: Callable[..., Any] | None = None) -> None:
    """Does the step that the command line names. With no arguments, the script prints its lines for a spec.

    `train(documents)` gives a model, which is pickled. `tag(model, documents)` gives each document's spans, as dicts
    or as `(start, end)`, `(start, end, type)` or `(start, end, type, value)`. With no `train`, it is `tag(documents)`.
    Words such as `rate=0.1` after a step's paths become its keyword arguments, read as JSON where they can be.
    """
    step, *words = sys.argv[1:] or [""]
    count = 3 if step == "tag" and train is not None else 2
    paths, pairs = words[:count], [word.partition("=") for word in words[count:]]
    steps = ("tag",) if train is None else ("train", "tag")
    if step not in steps or len(paths) < count or not all(sign for _, sign, _ in pairs):
        sys.exit(usage(train is not None))
    params = {name: value_of(word) for name, _, word in pairs}
    if step == "train" and train is not None:
        Path(paths[1], MODEL_FILE).write_bytes(pickle.dumps(train(read_documents(paths[0]), **params)))
        return
    model = [] if train is None else [pickle.loads(Path(paths[0], MODEL_FILE).read_bytes())]
    documents = read_documents(paths[-2])
    write_answers(paths[-1], documents, tag(*model, list(documents), **params))
