description: CoNLL-2003 English news, with PER, LOC, ORG and MISC
credit: The CoNLL-2003 shared task
terms: Needs a data-use agreement.
task: entities
domain: news
format: conll
obtain: >-
  CoNLL-2003 needs a data-use agreement, so timex cannot download it. In the data folder, put your copy's eng.train,
  eng.testa and eng.testb in a folder named conll2003.
splits:
  train: conll2003/eng.train
  dev: conll2003/eng.testa
  test: conll2003/eng.testb
