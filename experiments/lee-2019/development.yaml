# yaml-language-server: $schema=../../spec.schema.json
# The three feature settings on an 8:2 split of the training data. It reads no test split.
name: lee-2019-development
corpora: [maccrobat, bc5cdr, ncbi-disease]
holdout: 0.2
set: { tolerance: 0.001 }
systems:
  - { name: Setting 1, tagger: crf, features: [lee-1] }
  - { name: Setting 2, tagger: crf, features: [lee-2] }
  - { name: Setting 3, tagger: crf, features: [lee-3] }
