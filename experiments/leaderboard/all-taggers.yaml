# yaml-language-server: $schema=../../spec.schema.json
# Every tagger with its default options. One that learns is trained on each corpus's own training split.
extend: headline.yaml
name: leaderboard-all-taggers
systems:
  - default
  - syntime
  - grammar-crf
  - bio
  - backward
  - crf
  - constituency
  - ensemble
  - mantime
  - pi-crf
  - induced-crf
  - second-order-crf
  - semi-crf
  - high-order-crf
