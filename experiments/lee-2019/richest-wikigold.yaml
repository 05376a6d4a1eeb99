# yaml-language-server: $schema=../../spec.schema.json
# richest.yaml on general text.
name: lee-2019-richest-wikigold
extend: richest.yaml
corpora: [wikigold]
folds: 3
notes:
  - "Reduced from grid.yaml: l2 is 0.3 and not tuned, and training stops at a tolerance of 0.001, not 0.0001."
  - There are 3 folds, not 5.
