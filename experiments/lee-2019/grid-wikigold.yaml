# yaml-language-server: $schema=../../spec.schema.json
# The whole grid on general text. wikigold has no splits, so it is cross-validated.
name: lee-2019-grid-wikigold
extend: grid.yaml
corpora: [wikigold]
folds: 5
