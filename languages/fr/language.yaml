dayFirst: true
decimalMark: ","
ordinalEndings: [er, ère, ere, re, ième, ieme, ème, eme, è, e, nde, nd, ᵉʳ, ᵉ]
decadeEnding: s
pluralEnding: s
clitics: []
elisions: [l, d, qu, jusqu]
unaccented: {}
writesFullClock: true
abbreviations: [mm, mme, mmes, mlle, dr, pr, me, mgr, st, ste, av, apr, bd, cf, env]
# As spelled inside a date such as 14-févr-2019.
months:
  - [jan, janv, janvier]
  - [fév, fev, févr, fevr, février, fevrier]
  - [mar, mars]
  - [avr, avril]
  - [mai]
  - [juin]
  - [juil, juill, juillet]
  - [août, aout, aoû, aou]
  - [sep, sept, septembre]
  - [oct, octobre]
  - [nov, novembre]
  - [déc, dec, décembre, decembre]
regions:
  BE: { holidays: regions/be.rules }
  CA: { holidays: regions/ca.rules }
  CH: { holidays: regions/ch.rules }
  FR: {}
  LU: { holidays: regions/lu.rules }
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
