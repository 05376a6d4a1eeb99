"""These need the extra, and download MiniLM (90 MB) if it is not in Hugging Face's cache."""

import json
import shutil
from dataclasses import replace

import pytest
import torch
from timex_lab import Tagger
from timex_lab.transformer import Refusal
from timex_lab.transformer.base import checksum_of, folder_of
from timex_lab.transformer.network import Network
from timex_lab.transformer.train import Settings, fine_tune
from transformers import AutoModel, AutoTokenizer, BertConfig

SMALLEST = "sentence-transformers/all-MiniLM-L6-v2"
SETTINGS = Settings(3, 1, 2, 0.01, 2, 16, freeze_embeddings=False, device="cpu", precision="float32")
WORDS = [[" Seen", " two", " days", " ago", "."], [" \u200b", " \ud800", " [SEP]"], [" then"] * 40]
LABELS = [[0, 1, 2, 2, 0], [0, 0, 0], [0] * 40]

torch.set_num_threads(1)


@pytest.fixture(scope="module")
def minilm():
    return folder_of(SMALLEST)


@pytest.fixture
def tiny(minilm, tmp_path):
    """A folder with MiniLM's tokeniser and a tiny random encoder."""
    folder = tmp_path / "tiny"
    config = BertConfig(hidden_size=8, num_hidden_layers=1, num_attention_heads=1, intermediate_size=8)
    AutoModel.from_config(config).save_pretrained(folder)
    for name in ("tokenizer.json", "tokenizer_config.json"):
        shutil.copy(minilm / name, folder)
    return folder


def restate(folder, name="config.json", **changes):
    (folder / name).write_text(json.dumps({**json.loads((folder / name).read_text()), **changes}))


def test_a_real_encoder_learns_offline_and_its_model_needs_no_base(timex, minilm, tmp_path, monkeypatch):
    shutil.copytree(minilm, tmp_path / "encoders/mini")
    monkeypatch.setenv("HF_HUB_OFFLINE", "1")
    monkeypatch.setenv("HF_HOME", str(tmp_path / "empty"))
    frames = ["Seen {} at home.", "The rash began {}.", "She fell {} and rested.", "No fever until {}, he said."]
    dates = ["yesterday", "two days ago", "last week", "three weeks ago", "last month", "five days ago"]
    notes = [
        {"text": frame.format(date), "spans": [{"start": frame.index("{"), "end": frame.index("{") + len(date)}]}
        for frame in frames
        for date in dates
    ]
    (tmp_path / "notes.jsonl").write_text("".join(f"{json.dumps(note)}\n" for note in notes))
    system = "{ tagger: transformer, base: encoders/mini, batchSize: 4, learningRate: 0.0003, maxPieces: 16 }"
    (tmp_path / "spec.yaml").write_text(f"train: notes.jsonl\nsystems: [{system}]")
    assert "epoch 3/3, step 18/18" in timex("train", "spec.yaml", "--out", "mini.model").stderr
    shutil.rmtree(tmp_path / "encoders")

    # The second is one sentence, of several windows.
    texts = ["😀 Café. Seen four days ago at home.", f"{'she fell at home and rested and ' * 9}she fell last year"]
    with Tagger(model=tmp_path / "mini.model", dct="2024-05-10") as tagger:
        found = [[(span.text, span.value) for span in spans] for spans in tagger.tag(texts)]
    assert found == [[("four days ago", "2024-05-06")], [("last year", "2023")]]


def test_a_stored_model_finds_what_it_found(root):
    with Tagger(model=root / "test/fixtures/stored-transformer/1/entities.model") as tagger:
        spans = tagger.tag("Gave oral iron for chest pain.")
    assert [(span.text, span.type) for span in spans] == [("oral iron", "drug"), ("chest pain", "sign")]


def test_pieces_are_those_of_transformers(minilm):
    words = ["Café", "naïve", "😀", "q6h", "anticoagulated"]
    [window] = Network(minilm, 3, 256).windows([[f" {word}" for word in words]])
    expected = AutoTokenizer.from_pretrained(minilm)(words, is_split_into_words=True, add_special_tokens=False)
    assert window.pieces == expected["input_ids"]
    assert window.starts == [expected.word_ids().index(at) for at in range(len(words))]


def test_the_seed_decides_the_weights_and_saving_keeps_them(tiny, tmp_path):
    first, again, other = (fine_tune(tiny, WORDS, LABELS, replace(SETTINGS, seed=seed), print) for seed in (1, 1, 2))
    first.save(tmp_path / "saved")
    loaded = Network.load(tmp_path / "saved")
    first_scores, *scores = (one.eval()(one.windows(WORDS)) for one in (first, again, loaded, other))
    assert [torch.equal(first_scores, own) for own in scores] == [True, True, False]
    assert [len(own) for own in loaded.label(WORDS)] == [5, 3, 40]


def test_a_training_that_diverges_is_refused(tiny):
    with pytest.raises(Refusal, match='Lower "learningRate"'):
        fine_tune(tiny, WORDS, LABELS, replace(SETTINGS, learning_rate=1e30), print)


def test_a_changed_base_has_another_checksum(tiny):
    before = checksum_of(tiny)
    AutoModel.from_config(BertConfig.from_pretrained(tiny)).save_pretrained(tiny)
    assert checksum_of(tiny) != before


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda folder: shutil.rmtree(folder), "not a folder"),
        (lambda folder: (folder / "config.json").unlink(), "no config.json"),
        (lambda folder: (folder / "config.json").write_text("{"), "config.json cannot be read"),
        (lambda folder: (folder / "model.safetensors").unlink(), "no model.safetensors"),
        (lambda folder: (folder / "model.safetensors").write_text("version https"), "weights cannot be read"),
        (lambda folder: (folder / "tokenizer.json").unlink(), "no tokenizer.json"),
        (lambda folder: (folder / "tokenizer.json").write_text("{"), "tokeniser cannot be read"),
        (lambda folder: restate(folder, num_hidden_layers=2), "weights do not fit"),
        (lambda folder: restate(folder, hidden_size=16), "weights do not fit"),
        (lambda folder: restate(folder, is_decoder=True), "not a text encoder"),
        (lambda folder: restate(folder, model_type="novel"), 'does not know the type "novel"'),
        *(
            (lambda folder, kind=kind: (folder / "config.json").write_text(json.dumps({"model_type": kind})), message)
            for kind in ("gpt2", "t5", "bart", "vit")
            for message in [f"a {kind} model, which is not a text encoder"]
        ),
    ],
)
def test_a_bad_base_is_named(tiny, damage, message):
    damage(tiny)
    with pytest.raises(Refusal, match=message):
        Network(folder_of(str(tiny)), 3, 16)


def test_a_name_that_cannot_be_fetched_is_named(monkeypatch):
    monkeypatch.setattr("huggingface_hub.constants.HF_HUB_OFFLINE", True)
    with pytest.raises(Refusal, match="no such folder, and Hugging Face did not give it"):
        folder_of("nobody/nothing")


def test_a_models_own_code_is_never_run(tiny):
    (tiny / "own.py").write_text(f"open({str(tiny / 'ran')!r}, 'w')")
    restate(tiny, "tokenizer_config.json", auto_map={"AutoTokenizer": ["own.Tokenizer", "own.Tokenizer"]})
    restate(tiny, _attn_implementation_internal="nobody/kernel", attn_implementation="nobody/kernel")
    assert Network(tiny, 3, 16).encoder.config._attn_implementation in ("sdpa", "eager")
    restate(tiny, auto_map={"AutoModel": "own.Model"})
    with pytest.raises(Refusal, match="code of its own, which timex never runs"):
        Network(tiny, 3, 16)
    assert not (tiny / "ran").exists()


def test_without_the_extra_timex_says_what_to_install_and_trains_nothing(timex, tmp_path):
    (tmp_path / "torch.py").write_text("raise ModuleNotFoundError('No module named torch')")
    words = ["eval", "--corpus", "sample-news", "--tagger", "crf", "transformer", "--set", f"base={SMALLEST}"]
    [line] = timex(*words, status=2, PYTHONPATH=str(tmp_path)).stderr.splitlines()
    assert "needs the Python package torch" in line
    assert 'python[transformer]"' in line
