# yaml-language-server: $schema=../../spec.schema.json
# The paper's own Table 5, for holders of THYME and its treebank. Name the folder of bracket files with --trees.
# The paper's automatic parses came from a parser trained on THYME: for that, give that row a parserModel.
name: miller-2015-paper-table5
corpora: [corpora/thyme.yaml]
features: [word, shape, pos, gazetteer, parse, section]
systems:
  - { name: Gold, tagger: backward, syntax: gold }
  - { name: Automatic, tagger: backward }
  - { name: No syntax, tagger: backward, features: [word, shape, pos, gazetteer, section] }
set:
  cost: [0.03, 0.1, 0.3, 1]
baseline: No syntax
reported:
  - system: Gold
    test: thyme
    source: Miller et al. 2015, Table 5
    strict: { precision: 77.1, recall: 69.9, f1: 73.3 }
  - system: Automatic
    test: thyme
    source: Miller et al. 2015, Table 5
    strict: { precision: 77.0, recall: 68.7, f1: 72.6 }
  - system: No syntax
    test: thyme
    source: Miller et al. 2015, Table 5
    strict: { precision: 77.3, recall: 69.0, f1: 72.9 }
