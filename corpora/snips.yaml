description: Commands to a voice assistant, whose dates lie ahead
credit: Coucke et al. 2018, with TIMEX3 by Zarcone et al. 2020
terms: The copy states no licence.
notice: Snips gives an offset from now ("in 19 hours") the value of a duration, where timex gives the time that it comes to.
task: timex
domain: social
dct: 2019-11-18T08:00
format: snips
splits:
  train: snips/snips_train.json
  test: snips/snips_valid.json
