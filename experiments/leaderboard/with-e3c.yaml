# yaml-language-server: $schema=../../spec.schema.json
# The shipped model beside its recipe with E3C added. E3C is non-commercial, so that model is not shipped.
name: leaderboard-with-e3c
train: [timebank, aquaint, wikiwars, tweets, e3c-en]
test: [tempeval3, wikiwars, tweets, e3c-en]
systems:
  - default
  - { name: default + E3C, tagger: grammar-crf, newsScale: 0.5 }
