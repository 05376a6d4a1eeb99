description: WNUT 2017, tweets and comments with six kinds of rare and emerging entities
credit: Derczynski et al. 2017
terms: CC BY 4.0
task: entities
domain: social
format: conll
splits:
  train: wnut17/wnut17train.conll
  dev: wnut17/emerging.dev.conll
  test: wnut17/emerging.test.annotated
