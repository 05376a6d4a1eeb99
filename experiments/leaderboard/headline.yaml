# yaml-language-server: $schema=../../spec.schema.json
# The taggers that need no training, on the four test splits, beside other tools and the best published figures.
name: leaderboard-headline
corpora: [tempeval3, wikiwars, tweets, e3c-en]
systems: [default, syntime]
notes:
  - default was trained on the training splits of tempeval3, wikiwars and tweets, and on no E3C.
  - HeidelTime and SynTime ran with a substitute POS tagger, and HeidelTime in narrative mode on wikiwars and e3c-en.
  - Recognizers-Text and chrono-node were helped by trimming prepositions and splitting ranges.
  - Published figures on wikiwars may be for another split.
reported:
  - {
      system: HeidelTime,
      source: a run of commit 4ef5002 outside timex,
      test: tempeval3,
      strict: 81.8,
      relaxed: 90.7,
      value: 78.1,
    }
  - {
      system: SynTime (authors'),
      source: its released output or commit 1aef302 outside timex,
      test: tempeval3,
      strict: 92.1,
      relaxed: 95.0,
    }
  - {
      system: Recognizers-Text,
      source: a run of 1.3.2 outside timex,
      test: tempeval3,
      strict: 71.5,
      relaxed: 85.9,
      value: 62.4,
    }
  - { system: chrono-node, source: a run of 2.10.3 outside timex, test: tempeval3, strict: 51.2, relaxed: 69.8 }
  - {
      system: HeidelTime,
      source: a run of commit 4ef5002 outside timex,
      test: wikiwars,
      strict: 85.4,
      relaxed: 91.5,
      value: 78.1,
    }
  - {
      system: SynTime (authors'),
      source: its released output or commit 1aef302 outside timex,
      test: wikiwars,
      strict: 78.2,
      relaxed: 92.8,
    }
  - {
      system: Recognizers-Text,
      source: a run of 1.3.2 outside timex,
      test: wikiwars,
      strict: 76.1,
      relaxed: 88.9,
      value: 45.3,
    }
  - { system: chrono-node, source: a run of 2.10.3 outside timex, test: wikiwars, strict: 59.6, relaxed: 73.8 }
  - {
      system: HeidelTime,
      source: a run of commit 4ef5002 outside timex,
      test: tweets,
      strict: 80.9,
      relaxed: 86.0,
      value: 63.7,
    }
  - {
      system: SynTime (authors'),
      source: its released output or commit 1aef302 outside timex,
      test: tweets,
      strict: 94.0,
      relaxed: 96.5,
    }
  - {
      system: Recognizers-Text,
      source: a run of 1.3.2 outside timex,
      test: tweets,
      strict: 87.4,
      relaxed: 93.9,
      value: 62.3,
    }
  - { system: chrono-node, source: a run of 2.10.3 outside timex, test: tweets, strict: 73.5, relaxed: 84.5 }
  - {
      system: HeidelTime,
      source: a run of commit 4ef5002 outside timex,
      test: e3c-en,
      strict: 56.8,
      relaxed: 73.8,
      value: 44.8,
    }
  - {
      system: SynTime (authors'),
      source: its released output or commit 1aef302 outside timex,
      test: e3c-en,
      strict: 50.1,
      relaxed: 79.6,
    }
  - {
      system: Recognizers-Text,
      source: a run of 1.3.2 outside timex,
      test: e3c-en,
      strict: 49.2,
      relaxed: 69.4,
      value: 35.9,
    }
  - { system: chrono-node, source: a run of 2.10.3 outside timex, test: e3c-en, strict: 40.3, relaxed: 60.7 }
  - { system: SynTime (published), source: Zhong et al. 2017 and 2024, test: tempeval3, strict: 92.5, relaxed: 95.0 }
  - { system: UWTime, source: Zhong et al. 2017 and 2024, test: tempeval3, value: 82.4 }
  - { system: PTime, source: Zhong et al. 2017 and 2024, test: wikiwars, strict: 87.2, relaxed: 96.4 }
  - { system: UWTime, source: Zhong et al. 2017 and 2024, test: wikiwars, value: 78.1 }
  - { system: PTime, source: Zhong et al. 2017 and 2024, test: tweets, strict: 93.5, relaxed: 98.5 }
