# yaml-language-server: $schema=../../spec.schema.json
# Section 2.1.3 in full: each model with and without post-processing, in 10-fold cross-validation.
name: post-processing-full
extend: model-selection-full.yaml
repeats: 1
systems:
  - { name: Model 1, tagger: mantime, features: [mantime-1], postProcessing: [] }
  - { name: Model 1 post-processed, tagger: mantime, features: [mantime-1], baseline: Model 1 }
  - { name: Model 2, tagger: mantime, features: [mantime-2], postProcessing: [] }
  - { name: Model 2 post-processed, tagger: mantime, features: [mantime-2], baseline: Model 2 }
  - { name: Model 3, tagger: mantime, features: [mantime-3], postProcessing: [] }
  - { name: Model 3 post-processed, tagger: mantime, features: [mantime-3], baseline: Model 3 }
  - { name: Model 4, tagger: mantime, features: [mantime-4], postProcessing: [] }
  - { name: Model 4 post-processed, tagger: mantime, features: [mantime-4], baseline: Model 4 }
