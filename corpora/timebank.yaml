description: TimeBank news articles, as cleaned for TempEval-3
credit: Pustejovsky et al. 2003
terms: The copy that timex downloads states no licence.
task: timex
domain: news
format: timeml
files: timebank
