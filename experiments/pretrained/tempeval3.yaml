# yaml-language-server: $schema=../../spec.schema.json
name: pretrained-tempeval3
corpora: [tempeval3]
systems:
  - crf
  - name: transformer (MiniLM)
    tagger: transformer
    base: sentence-transformers/all-MiniLM-L6-v2
    epochs: 3
    batchSize: 16
    learningRate: 0.0003
    freezeEmbeddings: true
    precision: bfloat16
