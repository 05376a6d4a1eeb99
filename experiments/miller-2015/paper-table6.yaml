# yaml-language-server: $schema=../../spec.schema.json
# The paper's own Table 6, for holders of THYME and i2b2 2012. It adds a row trained on both, as section 4 suggests.
name: miller-2015-paper-table6
corpora: [corpora/thyme.yaml, i2b2-2012]
crossDomain: true
features: [word, shape, pos, gazetteer, parse, section]
systems:
  - { name: Backwards, tagger: backward, cost: [0.03, 0.1, 0.3, 1] }
reported:
  - system: Trained on THYME
    test: thyme
    source: Miller et al. 2015, Table 6
    strict: { precision: 77.0, recall: 68.7, f1: 72.6 }
    relaxed: { precision: 94.8, recall: 84.6, f1: 89.4 }
  - system: Trained on THYME
    test: i2b2-2012
    source: Miller et al. 2015, Table 6
    strict: { precision: 43.6, recall: 41.0, f1: 42.2 }
    relaxed: { precision: 72.2, recall: 67.9, f1: 70.0 }
  - system: Trained on i2b2
    test: thyme
    source: Miller et al. 2015, Table 6
    strict: { precision: 58.9, recall: 43.2, f1: 49.8 }
    relaxed: { precision: 86.0, recall: 62.9, f1: 72.7 }
  - system: Trained on i2b2
    test: i2b2-2012
    source: Miller et al. 2015, Table 6
    strict: { precision: 78.6, recall: 74.0, f1: 76.2 }
    relaxed: { precision: 91.7, recall: 86.2, f1: 88.9 }
