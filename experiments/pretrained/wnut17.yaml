# yaml-language-server: $schema=../../spec.schema.json
# What two cores allow. wnut17-full.yaml is the whole experiment.
name: pretrained-wnut17
corpora: [wnut17]
systems:
  - { name: CRF, tagger: crf }
  - name: CRF + encoder (MiniLM)
    tagger: crf
    features: [lee-3, { group: encoder, model: Xenova/all-MiniLM-L6-v2 }]
  - name: transformer (MiniLM)
    tagger: transformer
    base: sentence-transformers/all-MiniLM-L6-v2
    epochs: 3
    batchSize: 32
    learningRate: 0.0001
    freezeEmbeddings: true
    precision: bfloat16
reported:
  - { system: UH-RiTUAL (the 2017 winner), source: the shared task, test: wnut17, strict: 41.86 }
  - { system: Flair, source: its authors, test: wnut17, strict: 49.6 }
notes:
  - "To fit two cores, this has small uncased encoders and one seed. wnut17-full.yaml has bert-base-cased and three seeds."
