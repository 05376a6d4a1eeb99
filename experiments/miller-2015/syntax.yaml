# yaml-language-server: $schema=../../spec.schema.json
# Whether automatic parses help, on more data than Table 5 has.
name: miller-2015-syntax
corpora: [e3c-en, tempeval3]
folds: 5
systems:
  - { name: Backwards, tagger: backward }
without: [parse]
