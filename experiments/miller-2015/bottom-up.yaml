# yaml-language-server: $schema=../../spec.schema.json
# The remedy that section 4 of the paper proposes for the constituency tagger.
extend: remedies.yaml
name: miller-2015-bottom-up
systems:
  - { name: Top-down, tagger: constituency }
  - { name: Bottom-up, tagger: constituency, direction: bottom-up }
