# yaml-language-server: $schema=../../spec.schema.json
# Figure 3: accuracy against the size of the target's training set. The source is always whole.
name: ferraro-2013-figure-3
extend: table-4-combined.yaml
curve: [0.1, 0.25, 0.5]
systems:
  - { name: Easy Adapt, tagger: easy-adapt }
  - { name: ClinAdapt, tagger: clinadapt, lexicon: [specialist-inflections, specialist-agreement] }
notes:
  - The curve counts the target's training sentences.
