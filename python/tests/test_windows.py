import itertools
import random

import pytest
from timex_lab.transformer.decode import best_labels, is_inside
from timex_lab.transformer.windows import shuffled_batches, windows_of


@pytest.mark.parametrize("size", [1, 3, 14, 254, 10_000])
def test_each_word_of_a_long_sentence_is_answered_once_and_in_context(size):
    chance = random.Random(size)
    words = [[index] * chance.choice([1, 1, 1, 2, 3, 40]) for index in range(2000)]
    windows = windows_of(0, words, size)
    assert [window.pieces[start] for window in windows for start in window.starts] == list(range(2000))
    for window in windows:
        assert len(window.pieces) <= size
        assert window.pieces[window.starts[0]] == window.first_word
        assert window.starts[0] >= size // 4 or window.pieces[0] == 0
        assert size - window.starts[-1] > size // 4 or window.pieces[-1] == 1999


def test_an_epoch_holds_each_window_once_with_little_padding():
    windows = [windows_of(index, [[7]] * (1 + index % 60), 100)[0] for index in range(999)]
    batches = shuffled_batches(windows, 16, random.Random(1))
    assert sorted(window.sentence for batch in batches for window in batch) == list(range(999))
    padded = sum(len(batch) * max(len(window.pieces) for window in batch) for batch in batches)
    assert padded < 1.1 * sum(len(window.pieces) for window in windows)


@pytest.mark.parametrize("seed", range(20))
def test_decoding_matches_brute_force(seed):
    chance = random.Random(seed)
    scores = [[chance.random() for _ in range(5)] for _ in range(4)]
    paths = [
        path
        for path in itertools.product(range(5), repeat=4)
        if all(not is_inside(now) or before in (now - 1, now) for before, now in zip((0, *path), path))
    ]
    assert tuple(best_labels(scores)) == max(paths, key=lambda path: sum(row[at] for row, at in zip(scores, path)))
