description: i2b2 2012 discharge summaries, with their problems, tests and treatments
credit: The 2012 i2b2 challenge
terms: Needs a data-use agreement.
task: entities
domain: clinical
format: i2b2
obtain: >-
  i2b2 2012 needs a data-use agreement, so timex cannot download it. In the data folder, put your copy's XML files in
  i2b2-2012/train and i2b2-2012/test, as for the corpus i2b2-2012.
splits:
  train: i2b2-2012/train
  test: i2b2-2012/test
labels:
  PROBLEM: problem
  TEST: test
  TREATMENT: treatment
