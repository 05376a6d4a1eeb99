# yaml-language-server: $schema=../../spec.schema.json
# The whole experiment, which wants a GPU and --jobs 1. It has not been run.
extend: tempeval3.yaml
name: pretrained-tempeval3-full
seeds: [1, 2, 3]
innerHoldout: 0.2
systems:
  - { name: CRF, tagger: crf }
  - name: CRF + encoder (MiniLM)
    tagger: crf
    features: [word, shape, pos, gazetteer, section, { group: encoder, model: Xenova/all-MiniLM-L6-v2 }]
  - name: transformer (BERT)
    tagger: transformer
    base: google-bert/bert-base-cased
    epochs: 5
    learningRate: [0.00003, 0.00005, 0.0001]
notes: []
