# yaml-language-server: $schema=../../spec.schema.json
# Table 4 and Figure 2 for each target: adapting from the Wall Street Journal, in 10 folds by sentence.
name: ferraro-2013-table-4
task: pos
source: ptb-sample
corpora: [corpora/gentle-notes.yaml:dev, corpora/craft-sample.yaml:dev, corpora/genia-sample.yaml:dev]
folds: 10
foldBy: sentence
baseline: Easy Adapt
systems:
  - { name: Source only (step 1), tagger: easy-adapt, mode: source }
  - { name: Target only, tagger: easy-adapt, mode: target }
  - { name: Plain union, tagger: easy-adapt, mode: union }
  - { name: Easy Adapt, tagger: easy-adapt }
  - name: ClinAdapt, lexicon (step 2)
    tagger: clinadapt
    lexicon: &specialist [specialist-inflections, specialist-agreement]
    maxRules: 0
  - { name: "ClinAdapt, rules (step 3)", tagger: clinadapt, lexicon: *specialist }
  - { name: "ClinAdapt, no lexicon", tagger: clinadapt }
  - { name: "ClinAdapt, parts: 1", tagger: clinadapt, lexicon: *specialist, parts: 1 }
notes:
  - Source only is also ClinAdapt's base tagger, and target only is that tagger retrained on the target.
