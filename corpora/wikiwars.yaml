description: Wikipedia articles on wars
credit: Mazur and Dale 2010
terms: CC BY-SA 3.0
task: timex
domain: narrative
format: timeml
splits:
  train: wikiwars/trainingset/tml
  test: wikiwars/testset/tml
scorable: { type: false } # every type is DATE
