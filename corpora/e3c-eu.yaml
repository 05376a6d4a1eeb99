description: E3C clinical case reports in Basque, with THYME's classes
credit: The E3C corpus, Fondazione Bruno Kessler
terms: CC BY-NC (non-commercial)
task: timex
domain: clinical
language: eu
format: xmi
files: e3c/data_annotation/Basque/layer1
splits:
  train: { listed: e3c/documentation/train_test_split.txt }
  test: { rest: true }
