description: KRAUTS news articles in German, from Dolomiten (train) and Die Zeit (test)
credit: Strötgen et al. 2018
terms: CC BY-NC (non-commercial)
task: timex
domain: news
language: de
format: timeml
splits:
  train: [krauts/KRAUTS_Dolomiten-42, krauts/KRAUTS_Dolomiten-100]
  test: krauts/KRAUTS_DieZeit
