dayFirst: true
decimalMark: ","
ordinalEndings: [º, ª, .º, .ª, °, .er, er, ero, era, ro, ra, do, da, to, ta, mo, vo, no]
decadeEnding: s
pluralEnding: s
clitics: []
unaccented: {}
abbreviations: [sr, sra, srta, dr, dra, lic, ing, prof, av, avda, sta, sto, gral, ee, uu]
# As spelled inside a date such as 14-feb-2019.
months:
  - [ene, enero]
  - [feb, febrero]
  - [mar, marzo]
  - [abr, abril]
  - [may, mayo]
  - [jun, junio]
  - [jul, julio]
  - [ago, agosto]
  - [sep, sept, set, septiembre, setiembre]
  - [oct, octubre]
  - [nov, noviembre]
  - [dic, diciembre]
regions:
  "419": {}
  AR: { southernSeasons: true, holidays: regions/ar.rules }
  CL: { southernSeasons: true, holidays: regions/cl.rules }
  CO: { holidays: regions/co.rules }
  ES: {}
  MX: { holidays: regions/mx.rules }
  PE: { southernSeasons: true, holidays: regions/pe.rules }
  US: { dayFirst: false, holidays: regions/us.rules }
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
