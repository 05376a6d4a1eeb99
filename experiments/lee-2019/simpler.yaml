# yaml-language-server: $schema=../../spec.schema.json
# Part of the grid's settings 1 and 2, at less cost.
name: lee-2019-simpler
extend: richest.yaml
corpora: [maccrobat]
systems:
  - { name: First-order 1, tagger: crf, features: [lee-1] }
  - { name: Induced 1, tagger: induced-crf, features: [lee-1] }
  - { name: pi-CRF 1, tagger: pi-crf, features: [lee-1] }
  - { name: Second-order 1, tagger: second-order-crf, features: [lee-1] }
  - { name: First-order 2, tagger: crf, features: [lee-2] }
  - { name: Induced 2, tagger: induced-crf, features: [lee-2], baseline: First-order 2 }
  - { name: pi-CRF 2, tagger: pi-crf, features: [lee-2], baseline: First-order 2 }
notes:
  - "Reduced from grid.yaml: l2 is 0.3 and not tuned, and training stops at a tolerance of 0.001, not 0.0001."
  - The semi-Markov and high-order CRFs are left out, and the second-order CRF has setting 1 only.
  - bc5cdr is left out.
