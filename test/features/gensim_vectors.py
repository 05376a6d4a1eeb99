"""Trains word2vec on invented text, and has gensim write the vectors into a folder in each of its formats."""

import json
import sys
from pathlib import Path

from gensim.models import Word2Vec

folder = Path(sys.argv[1])
words = ["Zoë", "took", "2", "0.5", "mg", "at", "the", "café", "in", "New York", "東京", "🙂", ",", "#"]
vectors = Word2Vec([words] * 5, vector_size=7, min_count=1, workers=1, seed=1).wv
vectors.save_word2vec_format(str(folder / "word2vec.txt"))
vectors.save_word2vec_format(str(folder / "word2vec.txt.gz"))
vectors.save_word2vec_format(str(folder / "glove.txt"), write_header=False)
vectors.save_word2vec_format(str(folder / "word2vec.bin"), binary=True)
(folder / "expected.json").write_text(json.dumps({word: vectors[word].tolist() for word in words}))
