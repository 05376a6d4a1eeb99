# yaml-language-server: $schema=../../spec.schema.json
# crf and pi-crf with their default features and options.
name: lee-2019-defaults
corpora: [maccrobat, bc5cdr, ncbi-disease]
systems: [crf, pi-crf]
