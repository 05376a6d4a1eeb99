# yaml-language-server: $schema=../../spec.schema.json
# Table 1. Every run is handed all three corpora: crfData picks the CRF's share, and priors come from the human ones.
name: six-runs
train: [timebank, aquaint, te3-silver]
test: te3-platinum
baseline: 3 Human
systems:
  - { name: 1 Both, tagger: mantime, postProcessing: [] }
  - { name: 2 Both post-processed, tagger: mantime, baseline: 1 Both }
  - { name: 3 Human, tagger: mantime, crfData: human, postProcessing: [] }
  - { name: 4 Human post-processed, tagger: mantime, crfData: human }
  - { name: 5 Silver, tagger: mantime, crfData: silver, postProcessing: [] }
  - { name: 6 Silver post-processed, tagger: mantime, crfData: silver, baseline: 5 Silver }
notes:
  - Human, Silver and Both name the CRF's training data. Priors come from timebank and aquaint alone.
  - The paper's lenient matching is Relaxed, and its overall score (lenient F1 × value accuracy) is Value F1.
reported:
  - system: 1 Both
    source: Filannino et al. 2013, Table 1
    test: te3-platinum
    strict: { precision: 78.57, recall: 63.77, f1: 70.40 }
    relaxed: { precision: 97.32, recall: 78.99, f1: 87.20 }
    type: { accuracy: 88.99 }
    value: { accuracy: 77.06, f1: 67.20 }
  - system: 2 Both post-processed
    source: Filannino et al. 2013, Table 1
    test: te3-platinum
    strict: { precision: 79.82, recall: 65.94, f1: 72.22 }
    relaxed: { precision: 97.37, recall: 80.43, f1: 88.10 }
    type: { accuracy: 87.38 }
    value: { accuracy: 75.68, f1: 66.67 }
  - system: 3 Human
    source: Filannino et al. 2013, Table 1
    test: te3-platinum
    strict: { precision: 76.07, recall: 64.49, f1: 69.80 }
    relaxed: { precision: 94.87, recall: 80.43, f1: 87.06 }
    type: { accuracy: 87.39 }
    value: { accuracy: 77.48, f1: 67.45 }
  - system: 4 Human post-processed
    source: Filannino et al. 2013, Table 1
    test: te3-platinum
    strict: { precision: 78.86, recall: 70.29, f1: 74.33 }
    relaxed: { precision: 95.12, recall: 84.78, f1: 89.66 }
    type: { accuracy: 86.31 }
    value: { accuracy: 76.92, f1: 68.97 }
  - system: 5 Silver
    source: Filannino et al. 2013, Table 1
    test: te3-platinum
    strict: { precision: 77.68, recall: 63.04, f1: 69.60 }
    relaxed: { precision: 97.32, recall: 78.99, f1: 87.20 }
    type: { accuracy: 88.99 }
    value: { accuracy: 77.06, f1: 67.20 }
  - system: 6 Silver post-processed
    source: Filannino et al. 2013, Table 1
    test: te3-platinum
    strict: { precision: 81.98, recall: 65.94, f1: 73.09 }
    relaxed: { precision: 98.20, recall: 78.99, f1: 87.55 }
    type: { accuracy: 90.83 }
    value: { accuracy: 77.98, f1: 68.27 }
