# yaml-language-server: $schema=../spec.schema.json
# Rebuilds the shipped time tagger: timex train models/default.yaml --out models/default.model
name: default
task: timex
train: [timebank, aquaint, "wikiwars:train", "tweets:train"]
systems:
  - { tagger: grammar-crf, newsScale: 0.5 }
