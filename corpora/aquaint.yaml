description: AQUAINT news articles, as cleaned for TempEval-3
credit: The AQUAINT TimeML corpus
terms: The copy that timex downloads states no licence.
task: timex
domain: news
format: timeml
files: aquaint
