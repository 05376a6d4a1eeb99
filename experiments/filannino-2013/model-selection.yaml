# yaml-language-server: $schema=../../spec.schema.json
name: model-selection
extend: model-selection-full.yaml
train: [timebank, aquaint]
folds: 5
repeats: 1
notes:
  - "Reduced from model-selection-full.yaml: the human sentences only, and 5 folds in place of 5 × 10."
