# yaml-language-server: $schema=../../spec.schema.json
# How well what the model learns from one news corpus carries over to the other. Both are training data of the shipped model.
name: leaderboard-without-timebank
train: [aquaint, wikiwars, tweets]
test: [timebank]
systems:
  - { name: As shipped, tagger: grammar-crf, newsScale: 0.5 }
  - { name: Full news weights, tagger: grammar-crf }
  - { name: Grammar alone, tagger: grammar-crf, iterations: 0 }
notes:
  - The grammar was written with these documents in view, so every row is optimistic.
