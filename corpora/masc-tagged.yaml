description: MASC text in many genres, with somewhat noisy tags
credit: The American National Corpus
terms: Commercial use is allowed.
task: pos
format: tagged
files: [masc-tagged/spoken, masc-tagged/written]
exclude: [wsj_*] # these are TimeBank documents
