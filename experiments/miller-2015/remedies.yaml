# yaml-language-server: $schema=../../spec.schema.json
# The remedies that section 4 of the paper proposes, by cross-validation on the training splits.
name: miller-2015-remedies
corpora: [e3c-en, tempeval3]
folds: 5
features: [word, shape, pos, gazetteer, parse, section]
systems:
  - { name: Backwards, tagger: backward }
  - { name: Joining coordination, tagger: backward, joinCoordinated: true }
  - { name: Ignoring punctuation, tagger: backward, ignorePunctuation: true }
