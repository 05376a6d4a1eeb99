# yaml-language-server: $schema=../../spec.schema.json
# Table 5 on the only open documents that have both gold trees and time expressions. They are few: read the intervals.
name: miller-2015-table5
corpora: [corpora/timebank-treebank.yaml]
folds: 10
repeats: 3
features: [word, shape, pos, gazetteer, parse, section]
systems:
  - { name: Gold, tagger: backward, syntax: gold }
  - { name: Automatic, tagger: backward }
  - { name: No syntax, tagger: backward, features: [word, shape, pos, gazetteer, section] }
  - { name: "Constituency, gold", tagger: constituency, syntax: gold }
  - { name: "Constituency, automatic", tagger: constituency }
baseline: No syntax
