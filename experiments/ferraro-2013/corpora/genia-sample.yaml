description: About 10,000 tokens of GENIA's dev split
credit: The GENIA Project
terms: The annotations are CC BY 3.0.
obtain: Run "timex corpus fetch genia-pos".
task: pos
domain: clinical
format: conll
splits:
  dev: genia-pos/devel.tsv
skipSentences: '^UI - \S+$' # MEDLINE record numbers
sampleTokens: 10000
