# yaml-language-server: $schema=../../spec.schema.json
# Table 6 across four domains: clinical, news, narrative and social.
name: miller-2015-table6
corpora: [e3c-en, tempeval3, wikiwars, tweets]
crossDomain: true
features: [word, shape, pos, gazetteer, parse, section]
systems:
  - { name: Backwards, tagger: backward }
