description: The four clinical notes of GENTLE
credit: Aoyama et al. 2023
terms: CC BY-NC-SA 4.0 (non-commercial)
obtain: Run "timex corpus fetch gentle".
task: pos
domain: clinical
format: conllu
files: gentle/en_gentle-ud-test.conllu
splits:
  dev: { ids: [GENTLE_medical_*] }
