description: MASC trees in many genres
credit: The American National Corpus
terms: MASC is free for any use. The copy that timex downloads has no licence file.
task: pos
format: ptb
files: masc-treebank
exclude: [wsj_*] # these are TimeBank documents
