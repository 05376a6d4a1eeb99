description: Invented clinical notes, with THYME's classes
terms: MIT, as part of timex
notice: sample-clinical is invented and model-labelled, so its scores are only a demonstration.
task: timex
domain: clinical
format: jsonl
splits:
  train: sample-clinical/train.jsonl
  test: sample-clinical/test.jsonl
