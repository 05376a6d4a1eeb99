# yaml-language-server: $schema=../../spec.schema.json
# Table 3 for the union of the three targets. Nothing is trained: the folds only pool them into one test set.
name: ferraro-2013-table-3-combined
task: pos
train: [corpora/gentle-notes.yaml:dev, corpora/craft-sample.yaml:dev, corpora/genia-sample.yaml:dev]
folds: 10
foldBy: sentence
systems:
  - { name: timex, model: pos }
  - { name: wink-pos-tagger, tagger: predictions, path: ../../results/ferraro-2013/wink.jsonl }
