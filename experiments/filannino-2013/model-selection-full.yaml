# yaml-language-server: $schema=../../spec.schema.json
# Section 2.1.2 in full: the four models in 5 × 10-fold cross-validation on 80% of the human and silver sentences.
name: model-selection-full
train: [timebank, aquaint, te3-silver]
foldBy: sentence
holdout: 0.2
folds: 10
repeats: 5
seed: 490
resamples: 1000
systems:
  - { name: Model 1, tagger: mantime, features: [mantime-1], postProcessing: [] }
  - { name: Model 2, tagger: mantime, features: [mantime-2], postProcessing: [] }
  - { name: Model 3, tagger: mantime, features: [mantime-3], postProcessing: [] }
  - { name: Model 4, tagger: mantime, features: [mantime-4], postProcessing: [] }
