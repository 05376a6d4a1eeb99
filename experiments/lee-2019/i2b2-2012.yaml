# yaml-language-server: $schema=../../spec.schema.json
# The whole grid, for holders of i2b2 2012: its problems, tests and treatments.
name: lee-2019-i2b2-2012
extend: grid.yaml
corpora: [i2b2-2012-entities]
