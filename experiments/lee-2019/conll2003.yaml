# yaml-language-server: $schema=../../spec.schema.json
# The whole grid, for holders of CoNLL-2003.
name: lee-2019-conll2003
extend: grid.yaml
corpora: [conll2003]
