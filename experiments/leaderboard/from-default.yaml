# yaml-language-server: $schema=../../spec.schema.json
# What "timex train --from default" gains from a few notes, by cross-validation on E3C's training split.
name: leaderboard-from-default
corpora: ["e3c-en:train"]
folds: 4
systems:
  - default
  - crf
  - { name: From default, tagger: grammar-crf, from: default }
notes:
  - The grammar was written with these documents in view, so its two rows are optimistic.
