description: GENTLE, eight unusual genres with four clinical notes
credit: Aoyama et al. 2023
terms: CC BY-NC-SA 4.0 (non-commercial)
task: pos
format: conllu
files: gentle/en_gentle-ud-test.conllu
