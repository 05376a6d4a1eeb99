# yaml-language-server: $schema=../../spec.schema.json
# Table 4 of Zhong et al. 2017, on tweets.
name: table4-tweets
test: [tweets]
systems:
  - { name: SynTime-I, tagger: syntime }
  - { name: SynTime-E, tagger: syntime, lexicon: tweets }
notes:
  - SynTime-E's expansion is model-labelled, from training data only.
  - On this copy of the corpus, the authors' released output scores a strict F1 of 94.0.
reported:
  - system: HeidelTime
    source: Zhong et al. 2017
    test: tweets
    strict: { precision: 89.58, recall: 72.88, f1: 80.37 }
    relaxed: { precision: 95.83, recall: 77.97, f1: 85.98 }
  - system: SUTime
    source: Zhong et al. 2017
    test: tweets
    strict: { precision: 76.03, recall: 77.97, f1: 76.99 }
    relaxed: { precision: 88.43, recall: 90.68, f1: 89.54 }
  - system: UWTime
    source: Zhong et al. 2017
    test: tweets
    strict: { precision: 88.54, recall: 72.03, f1: 79.44 }
    relaxed: { precision: 96.88, recall: 78.81, f1: 86.92 }
  - system: SynTime-I
    source: Zhong et al. 2017
    test: tweets
    strict: { precision: 89.52, recall: 94.07, f1: 91.74 }
    relaxed: { precision: 93.55, recall: 98.31, f1: 95.87 }
  - system: SynTime-E
    source: Zhong et al. 2017
    test: tweets
    strict: { precision: 89.20, recall: 94.49, f1: 91.77 }
    relaxed: { precision: 93.20, recall: 98.78, f1: 95.88 }
