description: Invented news articles
terms: MIT, as part of timex
notice: sample-news is invented and model-labelled, so its scores are only a demonstration.
task: timex
domain: news
format: jsonl
splits:
  train: sample-news/train.jsonl
  test: sample-news/test.jsonl
