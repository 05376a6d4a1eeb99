# timex corpus fetch wnut17 && pip install sklearn-crfsuite
# timex eval examples/wnut17.yaml --allow-code
train: wnut17:train
folds: 3
innerHoldout: 0.2
plugins: [./casing.mjs]
systems:
  # lee-2 has only lower-cased words and their affixes, so the second row shows what any sight of case is worth.
  - { name: CRF, tagger: crf, features: [lee-2] }
  - { name: CRF + casing, tagger: crf, features: [lee-2, casing] }
  - name: sklearn-crfsuite
    tagger: command
    train: [python3, sklearn_crf.py, train, "{train}", "{model}", "{c2}"]
    tag: [python3, sklearn_crf.py, tag, "{model}", "{input}", "{output}"]
    params: { c2: [0.001, 0.01, 0.1] }
    offsets: codepoint
