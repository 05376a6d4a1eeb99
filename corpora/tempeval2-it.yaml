description: TempEval-2 news articles in Italian
credit: Verhagen et al. 2010
terms: The annotations are under CC BY-SA 3.0. The text is its providers'.
task: timex
domain: news
language: it
format: tempeval2
splits:
  train: tempeval2/training/italian
  test: tempeval2/test/italian
