# yaml-language-server: $schema=../../spec.schema.json
name: post-processing
extend: post-processing-full.yaml
train: [timebank, aquaint]
folds: 5
repeats: 1
notes:
  - "Reduced from post-processing-full.yaml: the human sentences only, and 5 folds in place of 10."
