# yaml-language-server: $schema=../../spec.schema.json
name: held-out
extend: held-out-full.yaml
train: [timebank, aquaint]
reported: [] # the paper's figures are for other sentences, most of them silver
notes:
  - "Reduced from held-out-full.yaml: the human sentences only."
