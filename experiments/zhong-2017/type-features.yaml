# yaml-language-server: $schema=../../spec.schema.json
# The type-based learning that section 5.2.1 proposes: a CRF with token types, and with SynTime's own output.
name: type-features
corpora: [tempeval3, wikiwars, tweets, e3c-en]
systems:
  - { name: Words, tagger: crf, features: [word, shape, pos] }
  - name: + types
    tagger: crf
    features: [word, shape, pos, &types { group: tokentype, conjunctions: [[-1, 0], [0, 1], [-1, 0, 1]] }]
  - { name: + types + SynTime, tagger: crf, features: [word, shape, pos, *types, syntime] }
