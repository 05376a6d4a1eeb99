# yaml-language-server: $schema=../../spec.schema.json
# What "timex train --from default" gains from a site's notes, by cross-validation on two training splits.
name: leaderboard-from-default
corpora: ["e3c-en:train", "corpora/maccrobat-times.yaml:train"]
folds: 4
systems:
  - default
  - crf
  - { name: From default, tagger: grammar-crf, from: default }
  - { name: "From default, not validated", tagger: grammar-crf, from: default, validate: false }
notes:
  - The grammar was written with E3C's documents in view, so its rows there are optimistic.
  - The learning of edges was designed with half of these MACCROBAT documents in view.
