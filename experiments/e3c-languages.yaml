# yaml-language-server: $schema=../spec.schema.json
# Clinical time expressions in five languages, from features that know no language: no gazetteer and no POS tags.
name: e3c-languages
corpora: [e3c-en, e3c-es, e3c-fr, e3c-it, e3c-eu]
features: [word, shape, { group: affix, window: 1 }]
systems:
  - { name: CRF, tagger: crf, window: [1, 2], l2: [0.01, 0.1] }
  - { name: BIO, tagger: bio, window: [1, 2], cost: [0.3, 1] }
  - { name: Backwards, tagger: backward, window: [1, 2], cost: [0.3, 1] }
