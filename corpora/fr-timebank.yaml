description: French TimeBank news articles
credit: Bittar 2010
terms: LGPL-LR
task: timex
domain: news
language: fr
format: timeml
files: fr-timebank
splits:
  train: { rest: true }
  test: { every: 4 }
