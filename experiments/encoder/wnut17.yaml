# yaml-language-server: $schema=../../spec.schema.json
# What the encoder adds on development data, where its defaults were chosen. It reads no test split.
name: encoder-wnut17
train: ["wnut17:train"]
test: ["wnut17:dev"]
notes: ["The encoder's defaults were chosen on this data."]
systems:
  - crf
  - { name: crf + encoder, tagger: crf, features: [lee-3, { group: encoder, model: Xenova/all-MiniLM-L6-v2 }] }
  - name: crf + encoder, last layer
    tagger: crf
    features: [lee-3, { group: encoder, model: Xenova/all-MiniLM-L6-v2, layers: [-1] }]
