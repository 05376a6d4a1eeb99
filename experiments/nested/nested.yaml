# yaml-language-server: $schema=../../spec.schema.json
# What nested: true gains and costs, in folds of the training split. BIO halves the states that 41 labels need.
name: nested
corpora: [corpora/maccrobat-41.yaml]
folds: 3
set: { scheme: BIO, tolerance: 0.001 }
systems:
  - { name: Flat, tagger: crf }
  - { name: Nested, tagger: crf, nested: true }
