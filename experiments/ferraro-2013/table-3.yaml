# yaml-language-server: $schema=../../spec.schema.json
# Table 3: taggers as they come. First run "npx tsx bench/wink.ts", which stores wink-pos-tagger's output.
name: ferraro-2013-table-3
task: pos
test:
  [ptb-sample, "craft:dev", corpora/gentle-notes.yaml:dev, corpora/craft-sample.yaml:dev, corpora/genia-sample.yaml:dev]
systems:
  - { name: timex, model: pos }
  - { name: wink-pos-tagger, tagger: predictions, path: ../../results/ferraro-2013/wink.jsonl }
