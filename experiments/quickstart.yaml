# yaml-language-server: $schema=../spec.schema.json
# Three taggers on the bundled corpora. Those are invented and model-labelled, so the scores are only a demonstration.
name: quickstart
corpora: [sample-news, sample-clinical]
systems:
  - { name: CRF, tagger: crf }
  - { name: BIO, tagger: bio }
  - { name: Backwards, tagger: backward }
