description: Wall Street Journal trees, from NLTK's sample of the Penn Treebank
credit: The Penn Treebank
terms: Non-commercial use only.
task: pos
domain: news
format: ptb
files: ptb-sample/combined
