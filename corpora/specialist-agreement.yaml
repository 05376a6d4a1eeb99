description: Word list of plurals, with their categories
credit: The NLM SPECIALIST lexicon, by way of LogMap
terms: Apache-2.0
format: lexicon
files: specialist-agreement
