description: Wikipedia articles, with PER, LOC, ORG and MISC
credit: Balasuriya et al. 2009
terms: CC BY 4.0
task: entities
domain: narrative
format: conll
files: wikigold/wikigold.conll.txt
