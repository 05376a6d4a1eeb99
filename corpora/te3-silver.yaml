description: TempEval-3 silver news articles, machine-labelled
credit: UzZaman et al. 2013
terms: The copy that timex downloads states no licence.
task: timex
domain: news
silver: true
format: timeml
notice: te3-silver is machine-labelled, so scores on it measure agreement with other taggers.
files: te3-silver
