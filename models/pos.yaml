# yaml-language-server: $schema=../spec.schema.json
# Rebuilds the shipped POS tagger: timex train models/pos.yaml --out models/pos.model
name: pos
task: pos
train: [masc-treebank, "gum:train", "craft:train"]
systems:
  - { tagger: perceptron, prune: 1.5 }
