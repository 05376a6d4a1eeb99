# yaml-language-server: $schema=../../spec.schema.json
# The whole experiment, which wants a GPU and --jobs 1. It has not been run.
extend: e3c-en.yaml
name: pretrained-e3c-en-full
seeds: [1, 2, 3]
curve: [0.1, 0.25, 0.5, 0.75]
innerHoldout: 0.2
systems:
  - { name: CRF, tagger: crf }
  - name: CRF + encoder (MiniLM)
    tagger: crf
    features: [word, shape, pos, gazetteer, section, { group: encoder, model: Xenova/all-MiniLM-L6-v2 }]
  - name: transformer (BERT)
    tagger: transformer
    base: google-bert/bert-base-cased
    epochs: 20
    learningRate: [0.00003, 0.00005, 0.0001]
notes: []
