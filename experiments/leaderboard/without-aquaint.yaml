# yaml-language-server: $schema=../../spec.schema.json
extend: without-timebank.yaml
name: leaderboard-without-aquaint
train: [timebank, wikiwars, tweets]
test: [aquaint]
