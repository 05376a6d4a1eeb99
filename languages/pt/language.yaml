dayFirst: true
decimalMark: ","
ordinalEndings: [º, ª, .º, .ª, °, o]
decadeEnding: s
pluralEnding: s
clitics: []
unaccented: {}
abbreviations: [sr, sra, srta, dr, dra, prof, eng, av, sta, sto, inc, corp, co]
# As spelled inside a date such as 14-fev-2019.
months:
  - [jan, janeiro]
  - [fev, fevereiro]
  - [mar, março]
  - [abr, abril]
  - [mai, maio]
  - [jun, junho]
  - [jul, julho]
  - [ago, agosto]
  - [set, setembro]
  - [out, outubro]
  - [nov, novembro]
  - [dez, dezembro]
regions:
  BR: { southernSeasons: true, holidays: regions/br.rules }
  PT: { holidays: regions/pt.rules }
featureClasses: [clear-month, weekday, digits, cardinal, nth, units, unit]
# Where two rules of equal strength match the same words, the earlier one gives the meaning.
files:
  - words.rules
  - rules/numbers.rules
  - rules/dates.rules
  - rules/years.rules
  - rules/clock.rules
  - rules/ranges.rules
  - rules/relative.rules
  - rules/sets.rules
  - rules/clinical.rules
  - rules/lengths.rules
  - rules/given.rules
  - guards.rules
  - cues.rules
  - holidays.rules
