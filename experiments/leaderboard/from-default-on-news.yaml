# yaml-language-server: $schema=../../spec.schema.json
# What training on clinical notes with "--from default" does to news.
name: leaderboard-from-default-on-news
train: ["e3c-en:train"]
test: [timebank, aquaint]
systems:
  - default
  - { name: From default, tagger: grammar-crf, from: default }
