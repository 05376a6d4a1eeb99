# yaml-language-server: $schema=../../spec.schema.json
# SynTime-I on the training data, with each kind of POS conditions.
name: training-data
test: [timebank, aquaint, "wikiwars:train", "tweets:train", "e3c-en:train"]
systems:
  - { name: SynTime-I, tagger: syntime }
  - { name: Noun tags for all, tagger: syntime, posConditions: all }
  - { name: No POS conditions, tagger: syntime, posConditions: none }
notes:
  - The rules were debugged on these documents. The lexicon was not.
