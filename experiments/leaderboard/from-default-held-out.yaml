# yaml-language-server: $schema=../../spec.schema.json
# "timex train --from default" on the training split of E3C, scored on its test split and on news.
name: leaderboard-from-default-held-out
train: ["e3c-en:train"]
test: [e3c-en, timebank, aquaint]
systems:
  - default
  - crf
  - { name: From default, tagger: grammar-crf, from: default }
