description: About 10,000 tokens of CRAFT's dev split
credit: University of Colorado
terms: CC BY 3.0
obtain: Run "timex corpus fetch craft".
task: pos
domain: clinical
format: ptb
files: craft/structural-annotation/treebank/penn
splits:
  dev: { listed: craft/articles/ids/craft-ids-dev.txt }
sampleTokens: 10000
