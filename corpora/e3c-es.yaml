description: E3C clinical case reports in Spanish, with THYME's classes
credit: The E3C corpus, Fondazione Bruno Kessler
terms: CC BY-NC (non-commercial)
task: timex
domain: clinical
language: es
format: xmi
files: e3c/data_annotation/Spanish/layer1
splits:
  train: { listed: e3c/documentation/train_test_split.txt }
  test: { rest: true }
