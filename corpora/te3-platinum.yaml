description: TempEval-3 platinum news articles, the test set
credit: UzZaman et al. 2013
terms: The copy that timex downloads states no licence.
task: timex
domain: news
format: timeml
files: te3-platinum
