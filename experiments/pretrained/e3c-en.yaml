# yaml-language-server: $schema=../../spec.schema.json
name: pretrained-e3c-en
corpora: [e3c-en]
curve: [0.25, 0.5]
systems:
  - crf
  - name: transformer (MiniLM)
    tagger: transformer
    base: sentence-transformers/all-MiniLM-L6-v2
    epochs: 12
    batchSize: 16
    learningRate: 0.0003
    freezeEmbeddings: true
    precision: bfloat16
