import datetime
import gc
import itertools
import os
import pickle
import sys
from concurrent.futures import ThreadPoolExecutor

import pandas as pd
import pytest
from timex_lab import RowError, Tagger, TimexError, TimexWarning
from timex_lab.flags import words_for


@pytest.fixture(scope="module")
def tagger():
    with Tagger(dct="2024-05-10") as running:
        yield running


def values(spans):
    return [span.value for span in spans]


def stand_in(script):
    """A command that answers the first line as timex would, and then runs `script`."""
    return [sys.executable, "-uc", f'import sys, time; input(); print(\'{{"id": "a"}}\'); {script}']


@pytest.mark.parametrize("before", ["", "😀👩‍⚕️ é ", "\ud83d\ude00 ", "\ud800 ", "a\u2028b\x85c\r\n", "\ufeff"])
def test_offsets_are_code_points(tagger, before):
    text = f"{before}Seen three days ago."
    [span] = tagger.tag(text)
    assert text[span.start : span.end] == span.text == "three days ago"
    assert (span.type, span["value"], span.anchor_source, span.mod) == ("DATE", "2024-05-07", "dct", None)
    assert pickle.loads(pickle.dumps(span)) == span


def test_a_rows_date_comes_before_the_calls_and_the_taggers(tagger):
    rows = ["yesterday", {"text": "yesterday", "dct": datetime.date(2020, 1, 1)}, "", " \n"]
    assert [values(spans) for spans in tagger.tag(rows)] == [["2024-05-09"], ["2019-12-31"], [], []]
    assert [values(spans) for spans in tagger.tag(rows[:2], dct="2001-02-03")] == [["2001-02-02"], ["2019-12-31"]]


def test_a_row_has_its_own_language(tagger):
    rows = [{"text": "It is due on 04/03/2024.", "language": code} for code in ("en-GB", None)]
    assert [values(spans) for spans in tagger.tag(rows)] == [["2024-03-04"], ["2024-04-03"]]


def test_an_endless_iterable_streams_through_one_process(tagger):
    process = tagger._process
    texts = (f"{'Nothing here. ' * 20}It ended {days} days ago." for days in itertools.count(2))
    found = [spans[0].value for spans in itertools.islice(tagger.tag(texts), 600)]
    assert found == [str(datetime.date(2024, 5, 10) - datetime.timedelta(days)) for days in range(2, 602)]
    assert values(tagger.tag("tomorrow")) == ["2024-05-11"]
    assert tagger._process is process


@pytest.mark.parametrize(
    ("bad", "cause"),
    [
        (None, "missing"),
        (float("nan"), "nan"),
        (b"today", "bytes"),
        ({"body": "today"}, "missing"),
        ({"text": "today", "dct": "junk"}, '"dct" must be a date'),
        ({"text": "today", "domain": "sport"}, "unknown domain"),
    ],
)
def test_a_bad_row_raises_after_the_rows_before_it(tagger, bad, cause):
    answers = tagger.tag(["today", bad, "yesterday"])
    assert values(next(answers)) == ["2024-05-10"]
    with pytest.raises(RowError, match=f"^row 1: .*{cause}") as raised:
        next(answers)
    assert raised.value.row == 1
    with pytest.raises(RowError, match=cause):
        tagger.tag(bad)
    assert values(tagger.tag("tomorrow")) == ["2024-05-11"]


def test_a_frame_gives_a_row_for_each_span_under_its_index(tagger):
    notes = pd.DataFrame(
        {"note": ["😀 today, then tomorrow", "none", "yesterday"], "on": pd.to_datetime(["2020-03-01", None, None])},
        index=["a", "b", "a"],
    )
    spans = tagger.tag(notes, text_column="note", dct_column="on")
    assert list(spans[["start", "text", "value", "anchor"]].itertuples(name=None)) == [
        ("a", 2, "today", "2020-03-01", "2020-03-01"),
        ("a", 14, "tomorrow", "2020-03-02", "2020-03-01"),
        ("a", 0, "yesterday", "2024-05-09", "2024-05-10"),
    ]
    assert list(tagger.tag(notes[:0], text_column="note")) == ["start", "end", "text", "type", "value"]


def test_a_frames_faults_are_named(tagger):
    with pytest.raises(RowError, match="row 'n7': the text must be a str, but it is missing"):
        tagger.tag(pd.DataFrame({"text": ["today", pd.NA]}, index=["n6", "n7"]))
    with pytest.raises(KeyError, match=r"one column 'text', but its columns are \['note'\]"):
        tagger.tag(pd.DataFrame({"note": ["today"]}))


def test_threads_and_copies_get_their_own_answers(tagger):
    years = [str(year) for year in range(1980, 2020)]
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(lambda year: tagger.tag(f"It opened in {year}.")[0].value, years)) == years
    copy = pickle.loads(pickle.dumps(tagger))
    assert values(copy.tag("today")) == ["2024-05-10"]
    child = copy._process.child
    del copy
    gc.collect()
    assert child.poll() is not None


@pytest.mark.filterwarnings("ignore:.*fork")
def test_a_fork_leaves_its_parents_process_alone(tagger):
    pid = os.fork()
    if pid == 0:
        try:
            right = values(tagger.tag("today")) == ["2024-05-10"]
            tagger.close()
            os._exit(0 if right else 1)
        finally:
            os._exit(1)
    assert os.waitpid(pid, 0)[1] == 0
    assert tagger._process.is_usable()


def test_options_are_timexs_flags():
    with Tagger(day_first=True, time_zone="+05:30", dct=datetime.datetime(2024, 5, 10, 9)) as tagger:
        [span] = tagger.tag("It is due on 04/03/2024.")
    assert (span.value, span.earliest) == ("2024-03-04", "2024-03-04T00:00:00+05:30")
    assert words_for("types", ["DATE", "SET"]) == ["--types", "DATE", "--types", "SET"]
    assert words_for("set", {"a": False}) == ["--set", "a=false"]
    assert words_for("day_first", False) == ["--month-first"]


def test_a_pos_model_gives_words():
    with Tagger(model="pos") as tagger:
        assert [(word.text, word.type) for word in tagger.tag("The dog")] == [("The", "DT"), ("dog", "NN")]


@pytest.mark.parametrize(
    ("options", "error", "message"),
    [
        ({"domian": "news"}, TimexError, "(?s)unknown option '--domian.*--domain"),
        ({"model": "absent.model"}, TimexError, "absent.model"),
        ({"command": "/absent/timex"}, TimexError, "cannot start /absent/timex"),
        ({"format": "csv"}, TypeError, "format"),
    ],
)
def test_a_bad_option_raises_at_once(options, error, message):
    with pytest.raises(error, match=message):
        Tagger(**options)


@pytest.mark.parametrize(
    ("script", "message"),
    [
        ("time.sleep(60)", "no answer in 0.2 s"),
        ("sys.stdin.read(1); sys.exit('x\\n' * 99999 + 'out of memory')", "out of memory"),
        ("sys.stdin.read(1); print('hello'); time.sleep(60)", "no answer: b'hello"),
    ],
)
def test_a_process_that_fails_raises_and_is_ended(script, message):
    tagger = Tagger(command=stand_in(script))
    tagger._timeout = 0.2 if "0.2" in message else 60
    # More than a pipe holds.
    with pytest.raises(TimexError, match=message):
        tagger.tag("x" * 500_000)
    assert tagger._process.child.poll() is not None


def test_timexs_warnings_are_pythons(tagger):
    # A warning comes through another pipe than the answer, and so may show a batch later.
    with pytest.warns(TimexWarning, match="HTML"):
        list(tagger.tag(["<p>Seen today.</p>"] * 1000))
