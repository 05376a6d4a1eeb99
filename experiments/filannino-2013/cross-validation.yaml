# yaml-language-server: $schema=../../spec.schema.json
# The tagger as it comes, with and without post-processing, on the human training data in folds of whole documents.
name: cross-validation
train: [timebank, aquaint]
folds: 5
systems:
  - { name: CRF alone, tagger: mantime, postProcessing: [] }
  - { name: BIO fixer alone, tagger: mantime, postProcessing: [bio-fixer] }
  - mantime
