description: MACCROBAT clinical case reports, with all 41 labels
credit: Caufield 2019
terms: CC BY 4.0 at the original. The copy that timex downloads has no licence file.
obtain: Run "timex corpus fetch maccrobat".
task: entities
domain: clinical
format: brat
files: maccrobat
splits: # as in the catalogue's maccrobat
  train: { rest: true }
  test: { every: 5 }
