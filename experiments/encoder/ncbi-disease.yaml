# yaml-language-server: $schema=../../spec.schema.json
extend: wnut17.yaml
name: encoder-ncbi-disease
train: ["ncbi-disease:train"]
test: ["ncbi-disease:dev"]
