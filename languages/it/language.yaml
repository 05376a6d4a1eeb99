dayFirst: true
decimalMark: ","
ordinalEndings: [º, ª, °, ^, esimo, esima, mo]
decadeEnding: s
pluralEnding: i
clitics: []
# Without their accents, these verbs are a name and nouns.
unaccented: { apostrophe: true, except: [sara, faro] }
elisions: [l, d, un, all, dall, dell, nell, sull, quest, quell, mezz]
compounds: [number-part]
abbreviations: [sig, dott, dr, prof, avv, ing, on, sen, geom, rag, mons, sez, art]
# As spelled inside a date such as 14-feb-2019.
months:
  - [gen, gennaio]
  - [feb, febbraio]
  - [mar, marzo]
  - [apr, aprile]
  - [mag, maggio]
  - [giu, giugno]
  - [lug, luglio]
  - [ago, agosto]
  - [set, sett, settembre]
  - [ott, ottobre]
  - [nov, novembre]
  - [dic, dicembre]
regions:
  CH: { holidays: regions/ch.rules }
  IT: {}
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
