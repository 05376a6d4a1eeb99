description: Tweets with time expressions
credit: Zhong et al. 2017
terms: From a GPL-3.0 repository.
task: timex
domain: social
format: timeml
splits:
  train: tweets/trainingset/tml
  test: tweets/testset/tml
