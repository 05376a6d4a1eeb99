description: MACCROBAT clinical case reports, mapped to i2b2's problem, test and treatment
credit: Caufield 2019
terms: CC BY 4.0 at the original. The copy that timex downloads has no licence file.
task: entities
domain: clinical
format: brat
files: maccrobat
splits: # there is no standard split
  train: { rest: true }
  test: { every: 5 }
labels:
  Sign_symptom: problem
  Disease_disorder: problem
  Diagnostic_procedure: test
  Medication: treatment
  Therapeutic_procedure: treatment
