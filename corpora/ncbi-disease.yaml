description: NCBI abstracts, with diseases
credit: Doğan et al. 2014, converted by Crichton et al. 2017
terms: CC BY 4.0
task: entities
domain: clinical
format: conll
splits:
  train: ncbi-disease/train.tsv
  dev: ncbi-disease/devel.tsv
  test: ncbi-disease/test.tsv
