# yaml-language-server: $schema=../spec.schema.json
# Time expressions across news, narrative, tweets and clinical text: train on each corpus and on all, and test on each.
# With Easy Adapt, the test corpus is the target and the other three are the source.
name: cross-domain
task: timex
corpora: [tempeval3, wikiwars, tweets, e3c-en]
crossDomain: true
systems:
  - { name: CRF, tagger: crf }
  - { name: CRF + Easy Adapt, tagger: crf, easyAdapt: true }
