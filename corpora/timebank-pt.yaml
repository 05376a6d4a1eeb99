description: TimeBankPT, a translation of TimeBank articles into Portuguese
credit: Costa and Branco 2012
terms: The copy that timex downloads states no licence.
task: timex
domain: news
language: pt
format: timeml
splits:
  train: [timebank-pt/train, timebank-pt/train_test]
  test: timebank-pt/test
