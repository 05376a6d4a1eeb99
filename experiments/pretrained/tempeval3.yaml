# yaml-language-server: $schema=../../spec.schema.json
# What two cores allow. tempeval3-full.yaml is the whole experiment.
name: pretrained-tempeval3
corpora: [tempeval3]
systems:
  - { name: CRF, tagger: crf }
  - name: CRF + encoder (MiniLM)
    tagger: crf
    features: [word, shape, pos, gazetteer, section, { group: encoder, model: Xenova/all-MiniLM-L6-v2 }]
  - name: transformer (MiniLM)
    tagger: transformer
    base: sentence-transformers/all-MiniLM-L6-v2
    epochs: 3
    batchSize: 16
    learningRate: 0.0003
    freezeEmbeddings: true
    precision: bfloat16
reported:
  - { system: SynTime, source: Zhong et al. 2017 and 2024, test: tempeval3, strict: 92.5, relaxed: 95.0 }
  - { system: UWTime, source: Zhong et al. 2017 and 2024, test: tempeval3, value: 82.4 }
notes:
  - "To fit two cores, this has small uncased encoders and one seed. tempeval3-full.yaml has bert-base-cased and three seeds."
