# yaml-language-server: $schema=../../spec.schema.json
# The paper's whole grid: six models in three feature settings, with its BIO labels. Each chooses its L2 strength on an
# 8:2 split of the training data.
name: lee-2019-grid
task: entities
corpora: [maccrobat, bc5cdr]
innerHoldout: 0.2
set: { scheme: BIO, l2: [0.01, 0.1, 1, 10] }
analyses: [distances, sizes]
systems:
  - { name: First-order 1, tagger: crf, features: [lee-1] }
  - { name: Induced 1, tagger: induced-crf, features: [lee-1] }
  - { name: pi-CRF 1, tagger: pi-crf, features: [lee-1] }
  - { name: Second-order 1, tagger: second-order-crf, features: [lee-1] }
  - { name: Semi-Markov 1, tagger: semi-crf, features: [lee-1] }
  - { name: High-order 1, tagger: high-order-crf, features: [lee-1] }
  - { name: First-order 2, tagger: crf, features: [lee-2] }
  - { name: Induced 2, tagger: induced-crf, features: [lee-2], baseline: First-order 2 }
  - { name: pi-CRF 2, tagger: pi-crf, features: [lee-2], baseline: First-order 2 }
  - { name: Second-order 2, tagger: second-order-crf, features: [lee-2], baseline: First-order 2 }
  - { name: Semi-Markov 2, tagger: semi-crf, features: [lee-2], baseline: First-order 2 }
  - { name: High-order 2, tagger: high-order-crf, features: [lee-2], baseline: First-order 2 }
  - { name: First-order 3, tagger: crf, features: [lee-3] }
  - { name: Induced 3, tagger: induced-crf, features: [lee-3], baseline: First-order 3 }
  - { name: pi-CRF 3, tagger: pi-crf, features: [lee-3], baseline: First-order 3 }
  - { name: Second-order 3, tagger: second-order-crf, features: [lee-3], baseline: First-order 3 }
  - { name: Semi-Markov 3, tagger: semi-crf, features: [lee-3], baseline: First-order 3 }
  - { name: High-order 3, tagger: high-order-crf, features: [lee-3], baseline: First-order 3 }
