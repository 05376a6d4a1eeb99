# yaml-language-server: $schema=../../spec.schema.json
# Table 4 and Figure 2 for the union of the three targets.
name: ferraro-2013-table-4-combined
extend: table-4.yaml
train: [corpora/gentle-notes.yaml:dev, corpora/craft-sample.yaml:dev, corpora/genia-sample.yaml:dev]
