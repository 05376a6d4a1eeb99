description: i2b2 2012 discharge summaries, with time expressions and events
credit: The 2012 i2b2 challenge
terms: Needs a data-use agreement.
task: timex
domain: clinical
format: i2b2
obtain: >-
  i2b2 2012 needs a data-use agreement, so timex cannot download it. In the data folder, put your copy's training XML
  files in i2b2-2012/train, and the test set's ground-truth XML files in i2b2-2012/test.
splits: # the development set is that of Miller et al. 2015
  train: { files: i2b2-2012/train, rest: true }
  dev: { files: i2b2-2012/train, number: { from: 601 } }
  test: i2b2-2012/test
