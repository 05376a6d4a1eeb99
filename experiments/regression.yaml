# yaml-language-server: $schema=../spec.schema.json
# The project's own regression check. It uses folds of training data, so it never looks at a test split.
name: regression
extend: sequence-taggers.yaml
folds: 3
resamples: 0
