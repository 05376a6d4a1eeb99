# A corpus manifest, not a spec: the part of THYME that Miller et al. 2015 use.
name: thyme
description: THYME clinical notes of patients 28 to 127
credit: The THYME project
terms: Needs a data-use agreement.
task: timex
domain: clinical
format: anafora
obtain: THYME needs a data-use agreement. Put your copy in a folder named thyme in the data folder.
files: thyme
splits:
  train: { number: { from: 28, to: 127, modulo: 8, remainders: [0, 1, 2, 3] } }
  dev: { number: { from: 28, to: 127, modulo: 8, remainders: [4, 5] } }
  test: { number: { from: 28, to: 127, modulo: 8, remainders: [6, 7] } }
skipSections: [20104, 20105, 20116, 20138] # as cTAKES does
scorable: { value: false }
