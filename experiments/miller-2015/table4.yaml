# yaml-language-server: $schema=../../spec.schema.json
# Table 4 on open data: the five systems, with all of the paper's features and timex's default settings.
name: miller-2015-table4
corpora: [e3c-en, tempeval3]
features: [word, shape, pos, gazetteer, parse, section]
systems:
  - { name: BIO, tagger: bio }
  - { name: Backwards, tagger: backward }
  - { name: CRF, tagger: crf }
  - { name: Constituency, tagger: constituency }
  - { name: Ensemble, tagger: ensemble, components: [bio, backward, crf, constituency] }
baseline: Backwards
