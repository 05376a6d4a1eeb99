description: Word list of inflected forms, with their categories and lemmas
credit: The NLM SPECIALIST lexicon, by way of LemmInflect
terms: MIT
format: lexicon
files: specialist-inflections
