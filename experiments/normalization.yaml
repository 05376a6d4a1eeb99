# yaml-language-server: $schema=../spec.schema.json
# The normaliser alone, on gold spans. Its rules were written against the training data and frozen before the test
# splits were run.
name: normalization
goldSpans: true
test:
  - timebank
  - aquaint
  - wikiwars:train
  - tweets:train
  - e3c-en:train
  - tempeval3:test
  - wikiwars:test
  - tweets:test
  - e3c-en:test
resamples: 0
notes:
  - Many gold values in tweets and e3c-en are missing or in a house style, which timex does not imitate.
  - e3c-en has THYME's six classes, of which the normaliser gives only TIMEX3's four.
