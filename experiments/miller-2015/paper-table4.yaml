# yaml-language-server: $schema=../../spec.schema.json
# The paper's own Table 4, for holders of THYME and i2b2 2012. Each list is tuned on dev, and the system is then
# trained on train plus dev.
name: miller-2015-paper-table4
corpora: [corpora/thyme.yaml, i2b2-2012]
features: [word, shape, pos, gazetteer, parse, section]
systems:
  - { name: BIO, tagger: bio, cost: [0.03, 0.1, 0.3, 1] }
  - { name: Backwards, tagger: backward, cost: [0.03, 0.1, 0.3, 1] }
  - { name: CRF, tagger: crf, l2: [0.01, 0.1, 1] }
  - { name: Constituency, tagger: constituency, cost: [0.03, 0.1, 0.3, 1] }
  - { name: Ensemble, tagger: ensemble, components: [bio, backward, crf, constituency], window: [1, 2] }
baseline: Backwards
reported:
  - system: BIO
    test: thyme
    source: Miller et al. 2015, Table 4
    strict: { precision: 78.4, recall: 67.6, f1: 72.6 }
    relaxed: { precision: 94.8, recall: 83.6, f1: 88.8 }
  - system: BIO
    test: i2b2-2012
    source: Miller et al. 2015, Table 4
    strict: { precision: 77.5, recall: 71.8, f1: 74.5 }
    relaxed: { precision: 92.1, recall: 85.3, f1: 88.6 }
  - system: Backwards
    test: thyme
    source: Miller et al. 2015, Table 4
    strict: { precision: 77.0, recall: 68.7, f1: 72.6 }
    relaxed: { precision: 94.8, recall: 84.6, f1: 89.4 }
  - system: Backwards
    test: i2b2-2012
    source: Miller et al. 2015, Table 4
    strict: { precision: 78.6, recall: 74.0, f1: 76.2 }
    relaxed: { precision: 91.7, recall: 86.2, f1: 88.9 }
  - system: CRF
    test: thyme
    source: Miller et al. 2015, Table 4
    strict: { precision: 78.8, recall: 58.4, f1: 67.1 }
    relaxed: { precision: 96.1, recall: 71.2, f1: 81.8 }
  - system: CRF
    test: i2b2-2012
    source: Miller et al. 2015, Table 4
    strict: { precision: 81.4, recall: 61.7, f1: 70.2 }
    relaxed: { precision: 96.0, recall: 72.8, f1: 82.8 }
  - system: Constituency
    test: thyme
    source: Miller et al. 2015, Table 4
    strict: { precision: 71.5, recall: 56.3, f1: 63.0 }
    relaxed: { precision: 98.9, recall: 79.9, f1: 88.4 }
  - system: Constituency
    test: i2b2-2012
    source: Miller et al. 2015, Table 4
    strict: { precision: 65.7, recall: 54.5, f1: 59.6 }
    relaxed: { precision: 92.0, recall: 76.2, f1: 83.4 }
  - system: Ensemble
    test: thyme
    source: Miller et al. 2015, Table 4
    strict: { precision: 78.4, recall: 66.9, f1: 72.2 }
    relaxed: { precision: 96.2, recall: 84.1, f1: 89.7 }
  - system: Ensemble
    test: i2b2-2012
    source: Miller et al. 2015, Table 4
    strict: { precision: 80.9, recall: 70.6, f1: 75.4 }
    relaxed: { precision: 94.8, recall: 82.8, f1: 88.4 }
  - system: Xu et al. 2013
    test: i2b2-2012
    source: Miller et al. 2015, Table 4
    relaxed: { precision: 88.1, recall: 95.0, f1: 91.4 }
