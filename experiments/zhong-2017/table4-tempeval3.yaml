# yaml-language-server: $schema=../../spec.schema.json
# Table 4 of Zhong et al. 2017, on tempeval3.
name: table4-tempeval3
test: [tempeval3]
systems:
  - { name: SynTime-I, tagger: syntime }
  - { name: SynTime-E, tagger: syntime, lexicon: news }
notes:
  - SynTime-E's expansion is model-labelled, from training data only.
  - The paper calls this test set TimeBank. It is TempEval-3 Platinum.
reported:
  - system: HeidelTime
    source: Zhong et al. 2017
    test: tempeval3
    strict: { precision: 83.85, recall: 78.99, f1: 81.34 }
    relaxed: { precision: 93.08, recall: 87.68, f1: 90.30 }
  - system: SUTime
    source: Zhong et al. 2017
    test: tempeval3
    strict: { precision: 78.72, recall: 80.43, f1: 79.57 }
    relaxed: { precision: 89.36, recall: 91.30, f1: 90.32 }
  - system: UWTime
    source: Zhong et al. 2017
    test: tempeval3
    strict: { precision: 86.10, recall: 80.40, f1: 83.10 }
    relaxed: { precision: 94.60, recall: 88.40, f1: 91.40 }
  - system: SynTime-I
    source: Zhong et al. 2017
    test: tempeval3
    strict: { precision: 91.43, recall: 92.75, f1: 92.09 }
    relaxed: { precision: 94.29, recall: 95.65, f1: 94.96 }
  - system: SynTime-E
    source: Zhong et al. 2017
    test: tempeval3
    strict: { precision: 91.49, recall: 93.48, f1: 92.47 }
    relaxed: { precision: 93.62, recall: 95.65, f1: 94.62 }
