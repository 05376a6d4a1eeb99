dayFirst: false
decimalMark: "."
ordinalEndings: [st, nd, rd, th]
decadeEnding: s
pluralEnding: s
clitics: [s]
# Saved models depend on the tokens that English has without it.
evenTypography: false
# As spelled inside a date such as 14-Feb-2019.
months:
  - [jan, january]
  - [feb, february]
  - [mar, march]
  - [apr, april]
  - [may]
  - [jun, june]
  - [jul, july]
  - [aug, august]
  - [sep, sept, september]
  - [oct, october]
  - [nov, november]
  - [dec, december]
regions:
  AU: { dayFirst: true, holidays: regions/au.rules }
  CA: { holidays: regions/ca.rules }
  GB: { dayFirst: true, holidays: regions/gb.rules }
  IE: { dayFirst: true, holidays: regions/ie.rules }
  IN: { dayFirst: true, holidays: regions/in.rules }
  NZ: { dayFirst: true, holidays: regions/nz.rules }
  US: {}
  ZA: { dayFirst: true, holidays: regions/za.rules }
featureClasses: [clear-month, clear-weekday, digits, cardinal, nth, units, plain-unit]
# Where two rules of equal strength match the same words, the earlier one gives the meaning.
files:
  - words.rules
  - zones.rules
  - rules/numbers.rules
  - pieces.rules
  - rules/ward-dates.rules
  - rules/dates.rules
  - rules/years.rules
  - rules/ranges.rules
  - rules/clock.rules
  - rules/hours.rules
  - rules/routines.rules
  - rules/plans.rules
  - rules/relative.rules
  - rules/lengths.rules
  - rules/terms.rules
  - rules/offsets.rules
  - rules/sets.rules
  - rules/links.rules
  - rules/clinical.rules
  - rules/given.rules
  - guards.rules
  - ward-guards.rules
  - cues.rules
  - ward-cues.rules
  - holidays.rules
