# yaml-language-server: $schema=../../spec.schema.json
# Table 4 of Zhong et al. 2017, on e3c-en.
name: table4-e3c-en
test: [e3c-en]
systems:
  - { name: SynTime-I, tagger: syntime }
  - { name: SynTime-E, tagger: syntime, lexicon: clinical }
notes:
  - SynTime-E's expansion is model-labelled, from training data only.
  - The paper has no clinical corpus.
