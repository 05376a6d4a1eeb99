description: TempEval-3, with TimeBank and AQUAINT to train and platinum to test
credit: Pustejovsky et al. 2003; the AQUAINT TimeML corpus; UzZaman et al. 2013
terms: The copy that timex downloads states no licence.
task: timex
domain: news
format: timeml
splits:
  train: [timebank, aquaint]
  test: te3-platinum
