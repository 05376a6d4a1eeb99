# yaml-language-server: $schema=../../spec.schema.json
# What two cores allow. ncbi-disease-full.yaml is the whole experiment.
name: pretrained-ncbi-disease
corpora: [ncbi-disease]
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
    learningRate: 0.0003
    freezeEmbeddings: true
    precision: bfloat16
  - name: transformer (DistilBERT)
    tagger: transformer
    base: distilbert/distilbert-base-uncased
    epochs: 2
    batchSize: 32
    learningRate: 0.0001
    freezeEmbeddings: true
    precision: bfloat16
reported:
  - { system: BioBERT, source: its authors, test: ncbi-disease, strict: 89.7 }
notes:
  - "To fit two cores, this has small uncased encoders and one seed. ncbi-disease-full.yaml has bert-base-cased and three seeds."
