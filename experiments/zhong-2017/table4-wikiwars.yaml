# yaml-language-server: $schema=../../spec.schema.json
# Table 4 of Zhong et al. 2017, on wikiwars.
name: table4-wikiwars
test: [wikiwars]
systems:
  - { name: SynTime-I, tagger: syntime }
  - { name: SynTime-E, tagger: syntime, lexicon: wikiwars }
notes:
  - SynTime-E's expansion is model-labelled, from training data only.
  - The paper's split may differ. On these six documents, its authors' released output scores a strict F1 of 78.2.
reported:
  - system: HeidelTime
    source: Zhong et al. 2017
    test: wikiwars
    strict: { precision: 85.20, recall: 79.30, f1: 82.10 }
    relaxed: { precision: 92.60, recall: 86.20, f1: 89.30 }
  - system: SUTime
    source: Zhong et al. 2017
    test: wikiwars
    strict: { precision: 78.61, recall: 76.69, f1: 76.64 }
    relaxed: { precision: 95.74, recall: 89.57, f1: 92.55 }
  - system: UWTime
    source: Zhong et al. 2017
    test: wikiwars
    strict: { precision: 87.70, recall: 78.80, f1: 83.00 }
    relaxed: { precision: 97.60, recall: 87.60, f1: 92.30 }
  - system: SynTime-I
    source: Zhong et al. 2017
    test: wikiwars
    strict: { precision: 80.00, recall: 80.22, f1: 80.11 }
    relaxed: { precision: 92.16, recall: 92.41, f1: 92.29 }
  - system: SynTime-E
    source: Zhong et al. 2017
    test: wikiwars
    strict: { precision: 79.18, recall: 83.47, f1: 81.27 }
    relaxed: { precision: 90.49, recall: 95.39, f1: 92.88 }
