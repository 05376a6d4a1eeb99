description: THYME clinical notes, split by patient
credit: The THYME project
terms: Needs a data-use agreement.
task: timex
domain: clinical
format: anafora
obtain: >-
  THYME needs a data-use agreement, so timex cannot download it. Put your copy in a folder named thyme in the data
  folder, as thyme/<split>/<doc>/<doc>.Temporal-Relation.gold.completed.xml (or Temporal-Entity), with each note's
  text in a file named <doc>, beside its annotations or anywhere else under thyme.
files: thyme
splits:
  train: { number: { modulo: 8, remainders: [0, 1, 2, 3] } }
  dev: { number: { modulo: 8, remainders: [4, 5] } }
  test: { number: { modulo: 8, remainders: [6, 7] } }
skipSections: [20104, 20105, 20116, 20138] # as cTAKES does
scorable: { value: false }
