import json
import subprocess
import sys

import pytest
from timex_lab import Document
from timex_lab.system import write_answers

SCRIPT = """
from timex_lab import run_system

def train(documents, longest):
    return {span.text for document in documents for span in document.spans if len(span.text) <= longest}

def tag(known, documents):
    for document in documents:
        assert document.spans == []
        yield [(word.start, word.end) for sentence in document.sentences for word in sentence if word.text in known]

run_system(train=train, tag=tag)
"""


def note(text, word):
    start = len(text[: text.index(word)].encode("utf-16-le")) // 2
    return json.dumps({"text": text, "dct": "2024-05-10", "spans": [{"start": start, "end": start + len(word)}]})


@pytest.fixture
def spec(tmp_path):
    """The lines that the script itself prints, with a parameter added."""
    (tmp_path / "mine.py").write_text(SCRIPT)
    (tmp_path / "train.jsonl").write_text(note("Seen yesterday.", "yesterday"))
    (tmp_path / "test.jsonl").write_text(note("😀 It began yesterday", "yesterday"))
    usage = subprocess.run([sys.executable, tmp_path / "mine.py"], check=False, capture_output=True, text=True).stderr
    system = usage.split("\n\n")[1].replace("python3", sys.executable).replace('"{model}"]', '"{model}", longest=9]')
    return f"train: train.jsonl\ntest: test.jsonl\nsystems:\n{system}"


def test_two_functions_are_a_system(timex, tmp_path, spec):
    (tmp_path / "spec.yaml").write_text(spec)
    timex("eval", "spec.yaml", "--allow-code", "--no-report", "--out", "out")
    predictions = tmp_path / "out/predictions/test.jsonl/command.jsonl"
    [span] = json.loads(predictions.read_text())["spans"]
    assert (span["text"], span["value"]) == ("yesterday", "2024-05-09")


def test_offsets_in_another_unit_are_refused(timex, tmp_path, spec):
    (tmp_path / "spec.yaml").write_text(spec.replace("offsets: codepoint", ""))
    assert 'Add "offsets: codepoint"' in timex("eval", "spec.yaml", "--allow-code", status=2).stderr


@pytest.mark.parametrize(
    ("found", "message"),
    [
        ([], "for each of 1 documents, but gave 0"),
        ([[(0, 9)]], 'the span 0-9 in "a", which has 5 characters'),
        ([["today"]], "A span is"),
        ([(0, 5)], "A span is"),
    ],
)
def test_a_bad_answer_is_named(tmp_path, found, message):
    with pytest.raises(SystemExit, match=message):
        write_answers(tmp_path / "output", [Document("a", "today", [], [])], found)
