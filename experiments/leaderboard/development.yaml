# yaml-language-server: $schema=../../spec.schema.json
# What each part of the shipped model is worth, by cross-validation on its training data.
name: leaderboard-development
train: [timebank, aquaint, wikiwars, tweets]
folds: 4
systems:
  - { name: As shipped, tagger: grammar-crf, newsScale: 0.5 }
  - { name: Full news weights, tagger: grammar-crf }
  - { name: Grammar alone, tagger: grammar-crf, iterations: 0 }
  - { name: No domain copies, tagger: grammar-crf, newsScale: 0.5, domainCopies: false }
  - { name: No invented text, tagger: grammar-crf, newsScale: 0.5, invented: false }
notes:
  - The grammar was written with these documents in view, so every row is optimistic.
