# Rebuilds the shipped parser: timex parser train models/parser.yaml --out models/parser.model
train: [masc-treebank, craft, gum] # the train splits of CRAFT and GUM, and MASC without its wsj files
pos: shipped
beam: 4
epochs: 10
dropout: 0.1
maxWeights: 1000000
seed: 490
