# yaml-language-server: $schema=../../spec.schema.json
# Each language's pack on the test splits, beside HeidelTime.
name: languages-leaderboard
corpora: [tempeval2-es, e3c-es, fr-timebank, e3c-fr, krauts, tempeval2-it, e3c-it, timebank-pt]
systems: [default]
notes:
  - The packs have no learned model. They were written with the training splits in view.
  - Many of E3C's gold values are missing or malformed, and each of them counts as a wrong value.
  - HeidelTime's figure under tempeval2-es is for the TempEval-3 Spanish test set, which is nearly but not quite this split.
  - HeidelTime's figure under fr-timebank is for the whole corpus, and timex's for a quarter of it.
  - HeidelTime's figure under krauts is the output that comes with the corpus, scored by timex score. That gold is irregular.
  - HeidelTime's figure under timebank-pt is for TEI2GO's own split, as is TEI2GO's. Neither has a value score.
reported:
  - {
      system: HeidelTime,
      source: its authors (version 1.8),
      test: tempeval2-es,
      strict: 85.9,
      relaxed: 90.1,
      value: 85.3,
    }
  - {
      system: HeidelTime,
      source: its authors (version 1.8),
      test: fr-timebank,
      strict: 86.0,
      relaxed: 91.0,
      value: 73.6,
    }
  - {
      system: HeidelTime,
      source: the output that comes with KRAUTS,
      test: krauts,
      strict: 69.7,
      relaxed: 79.3,
      value: 62.7,
    }
  - {
      system: HeidelTime,
      source: its authors (version 1.8),
      test: tempeval2-it,
      strict: 83.4,
      relaxed: 89.3,
      value: 81.2,
    }
  - { system: HeidelTime, source: the TEI2GO repository, test: timebank-pt, strict: 72.1, relaxed: 81.8 }
  - { system: TEI2GO, source: the TEI2GO repository, test: timebank-pt, strict: 83.6, relaxed: 86.5 }
