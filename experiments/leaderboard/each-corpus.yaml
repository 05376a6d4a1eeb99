# yaml-language-server: $schema=../../spec.schema.json
# The shipped model's method on one corpus at a time, by cross-validation on its training split.
name: leaderboard-each-corpus
corpora: [timebank, aquaint, "wikiwars:train", "tweets:train", "e3c-en:train"]
folds: 4
resamples: 0
systems: [grammar-crf]
notes:
  - The grammar was written with these documents in view, so every row is optimistic.
