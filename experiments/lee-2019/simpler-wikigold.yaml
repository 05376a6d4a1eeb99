# yaml-language-server: $schema=../../spec.schema.json
# simpler.yaml on general text.
name: lee-2019-simpler-wikigold
extend: simpler.yaml
corpora: [wikigold]
folds: 3
notes:
  - "Reduced from grid.yaml: l2 is 0.3 and not tuned, and training stops at a tolerance of 0.001, not 0.0001."
  - The semi-Markov and high-order CRFs are left out, and the second-order CRF has setting 1 only.
  - There are 3 folds, not 5.
