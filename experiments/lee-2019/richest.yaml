# yaml-language-server: $schema=../../spec.schema.json
# The grid's six models in setting 3, at less cost.
name: lee-2019-richest
task: entities
corpora: [maccrobat, bc5cdr]
set: { scheme: BIO, l2: 0.3, tolerance: 0.001 }
analyses: [distances, sizes]
systems:
  - { name: First-order 3, tagger: crf, features: [lee-3] }
  - { name: Induced 3, tagger: induced-crf, features: [lee-3] }
  - { name: pi-CRF 3, tagger: pi-crf, features: [lee-3] }
  - { name: Second-order 3, tagger: second-order-crf, features: [lee-3] }
  - { name: Semi-Markov 3, tagger: semi-crf, features: [lee-3] }
  - { name: High-order 3, tagger: high-order-crf, features: [lee-3] }
notes:
  - "Reduced from grid.yaml: l2 is 0.3 and not tuned, and training stops at a tolerance of 0.001, not 0.0001."
