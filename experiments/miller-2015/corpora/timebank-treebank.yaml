# A corpus manifest, not a spec: the 34 TimeBank documents that are also in NLTK's sample of the Penn Treebank.
name: timebank-treebank
description: TimeBank documents with gold trees
credit: Pustejovsky et al. 2003; the Penn Treebank
terms: The trees are for non-commercial use only.
task: timex
domain: news
format: timeml
obtain: Run "timex corpus fetch timebank ptb-sample", or name their data folder with --data-dir or TIMEX_DATA.
files: timebank
trees: ptb-sample/combined
splits:
  train:
    ids:
      - wsj_0006
      - wsj_0026
      - wsj_0027
      - wsj_0032
      - wsj_0068
      - wsj_0073
      - wsj_0106
      - wsj_0122
      - wsj_0124
      - wsj_0127
      - wsj_0132
      - wsj_0135
      - wsj_0136
      - wsj_0144
      - wsj_0150
      - wsj_0151
      - wsj_0152
      - wsj_0157
      - wsj_0158
      - wsj_0159
      - wsj_0160
      - wsj_0161
      - wsj_0165
      - wsj_0167
      - wsj_0168
      - wsj_0169
      - wsj_0171
      - wsj_0172
      - wsj_0173
      - wsj_0175
      - wsj_0176
      - wsj_0184
      - wsj_0187
      - wsj_0189
