# yaml-language-server: $schema=../../spec.schema.json
# Section 2.1.2 in full: the four models, trained on the cross-validation set and tested on the other 20%.
name: held-out-full
extend: model-selection-full.yaml
folds: null
repeats: 1
reported:
  - system: Model 1
    source: Filannino et al. 2013, section 2.1.2
    test: timebank+aquaint+te3-silver (20% held out)
    strict: { precision: 83.20, recall: 85.22, f1: 84.50 }
  - system: Model 2
    source: Filannino et al. 2013, section 2.1.2
    test: timebank+aquaint+te3-silver (20% held out)
    strict: { precision: 83.57, recall: 85.12, f1: 84.33 }
  - system: Model 3
    source: Filannino et al. 2013, section 2.1.2
    test: timebank+aquaint+te3-silver (20% held out)
    strict: { precision: 83.51, recall: 85.12, f1: 84.31 }
  - system: Model 4
    source: Filannino et al. 2013, section 2.1.2
    test: timebank+aquaint+te3-silver (20% held out)
    strict: { precision: 83.15, recall: 84.44, f1: 83.79 }
