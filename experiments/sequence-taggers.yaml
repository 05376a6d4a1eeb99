# yaml-language-server: $schema=../spec.schema.json
# The three sequence taggers with their default options, on the four open time corpora.
name: sequence-taggers
corpora: [tempeval3, wikiwars, tweets, e3c-en]
systems: [bio, backward, crf]
