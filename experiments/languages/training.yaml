# yaml-language-server: $schema=../../spec.schema.json
# Each language's pack on the training splits, which it was written against.
name: languages-training
test:
  - tempeval2-es:train
  - e3c-es:train
  - fr-timebank:train
  - e3c-fr:train
  - krauts:train
  - tempeval2-it:train
  - e3c-it:train
  - timebank-pt:train
resamples: 0
systems: [default]
notes:
  - The packs were written with these documents in view, so every figure is optimistic.
  - Many of E3C's gold values are missing or malformed, and each of them counts as a wrong value.
