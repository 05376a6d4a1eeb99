# yaml-language-server: $schema=../../spec.schema.json
name: pretrained-ncbi-disease
corpora: [ncbi-disease]
systems:
  - crf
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
