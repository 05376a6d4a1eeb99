description: GENIA biomedical abstracts
credit: The GENIA Project
terms: The annotations are CC BY 3.0.
task: pos
domain: clinical
format: conll
splits:
  train: genia-pos/train.tsv
  dev: genia-pos/devel.tsv
  test: genia-pos/test.tsv
skipSentences: '^UI - \S+$' # MEDLINE record numbers
