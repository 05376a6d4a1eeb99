# yaml-language-server: $schema=../../spec.schema.json
# What two cores allow. e3c-en-full.yaml is the whole experiment.
name: pretrained-e3c-en
corpora: [e3c-en]
curve: [0.25, 0.5]
systems:
  - { name: CRF, tagger: crf }
  - name: CRF + encoder (MiniLM)
    tagger: crf
    features: [word, shape, pos, gazetteer, section, { group: encoder, model: Xenova/all-MiniLM-L6-v2 }]
  - name: transformer (MiniLM)
    tagger: transformer
    base: sentence-transformers/all-MiniLM-L6-v2
    epochs: 12
    batchSize: 16
    learningRate: 0.0003
    freezeEmbeddings: true
    precision: bfloat16
notes:
  - "To fit two cores, this has small uncased encoders and one seed. e3c-en-full.yaml has bert-base-cased and three seeds."
