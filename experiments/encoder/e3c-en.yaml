# yaml-language-server: $schema=../../spec.schema.json
# What the encoder adds in folds of the training split, where its defaults were chosen. It reads no test split.
name: encoder-e3c-en
corpora: [e3c-en]
folds: 5
notes: ["The encoder's defaults were chosen on this data."]
features: [word, shape, pos, gazetteer, section, { group: encoder, model: Xenova/all-MiniLM-L6-v2 }]
systems:
  - { tagger: crf, features: [word, shape, pos, gazetteer, section] }
  - { name: crf + encoder, tagger: crf }
  - name: crf + encoder, last layer
    tagger: crf
    features: [word, shape, pos, gazetteer, section, { group: encoder, model: Xenova/all-MiniLM-L6-v2, layers: [-1] }]
  - { tagger: bio, features: [word, shape, pos, gazetteer, section] }
  - { name: bio + encoder, tagger: bio, baseline: bio }
