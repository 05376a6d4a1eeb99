"""A CRF from sklearn-crfsuite as a timex command: `train TRAIN MODEL C2`, or `tag MODEL INPUT OUTPUT`."""

import json
import sys
from pathlib import Path
from typing import Any

from sklearn_crfsuite import CRF

Json = dict[str, Any]


def read(path: str) -> list[Json]:
    with open(path, encoding="utf-8") as lines:
        return [json.loads(line) for line in lines]


def features(text: str, tokens: list[Json]) -> list[Json]:
    words = [text[token["start"] : token["end"]] for token in tokens]
    own = [{"word": w.lower(), "suffix": w[-3:], "title": w.istitle(), "upper": w.isupper()} for w in words]
    padded: list[Json] = [{"edge": True}, *own, {"edge": True}]
    return [{"before": padded[i], "here": padded[i + 1], "after": padded[i + 2]} for i in range(len(words))]


def label(token: Json, spans: list[Json]) -> str:
    for span in spans:
        if span["start"] < token["end"] and token["start"] < span["end"]:
            return f"{'B' if token['start'] <= span['start'] else 'I'}-{span.get('type', '')}"
    return "O"


def train(path: str, model: str, c2: str) -> None:
    sentences = [(document, sentence["tokens"]) for document in read(path) for sentence in document["sentences"]]
    CRF(c2=float(c2), max_iterations=100, model_filename=str(Path(model, "crf"))).fit(
        [features(document["text"], tokens) for document, tokens in sentences],
        [[label(token, document["spans"]) for token in tokens] for document, tokens in sentences],
    )


def tag(model: str, source: str, target: str) -> None:
    crf = CRF(model_filename=str(Path(model, "crf")))
    with open(target, "w", encoding="utf-8") as output:
        for document in read(source):
            spans: list[Json] = []
            for tokens in (sentence["tokens"] for sentence in document["sentences"]):
                labels = crf.predict_single(features(document["text"], tokens))
                for token, before, now in zip(tokens, ["O", *labels], labels):
                    if now.startswith("I-") and before[1:] == now[1:]:
                        spans[-1]["end"] = token["end"]
                    elif now != "O":
                        spans.append({"start": token["start"], "end": token["end"], "type": now[2:]})
            print(json.dumps({"id": document["id"], "text": document["text"], "spans": spans}), file=output)


if __name__ == "__main__":
    (train if sys.argv[1] == "train" else tag)(*sys.argv[2:])
