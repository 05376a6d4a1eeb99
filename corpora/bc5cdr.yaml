description: BioCreative V abstracts, with chemicals and diseases
credit: Li et al. 2016, converted by Crichton et al. 2017
terms: CC BY 4.0
task: entities
domain: clinical
format: conll
splits:
  train: bc5cdr/train.tsv
  dev: bc5cdr/devel.tsv
  test: bc5cdr/test.tsv
