# yaml-language-server: $schema=../../spec.schema.json
# The whole experiment, which wants a GPU and --jobs 1. It has not been run.
extend: ncbi-disease.yaml
name: pretrained-ncbi-disease-full
seeds: [1, 2, 3]
systems:
  - { name: CRF, tagger: crf }
  - name: CRF + encoder (MiniLM)
    tagger: crf
    features: [lee-3, { group: encoder, model: Xenova/all-MiniLM-L6-v2 }]
  - name: transformer (BERT)
    tagger: transformer
    base: google-bert/bert-base-cased
    epochs: 5
    learningRate: [0.00003, 0.00005, 0.0001]
notes: []
