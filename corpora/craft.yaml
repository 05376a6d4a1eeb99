description: CRAFT biomedical articles, with gold trees
credit: University of Colorado
terms: CC BY 3.0
task: pos
domain: clinical
format: ptb
files: craft/structural-annotation/treebank/penn
splits:
  train: { listed: craft/articles/ids/craft-ids-train.txt }
  dev: { listed: craft/articles/ids/craft-ids-dev.txt }
  test: { listed: craft/articles/ids/craft-ids-test.txt }
