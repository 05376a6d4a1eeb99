dayFirst: true
decimalMark: ","
ordinalEndings: [te, ten, ter, tem, tes, ste, sten, ster, stem, stes]
decadeEnding: er
pluralEnding: ""
clitics: []
unaccented: { also: { ä: ae, ö: oe, ü: ue } }
compounds: [compound-part]
dottedOrdinals: true
abbreviations: [dr, prof, med, hr, fr, st, nr, ca, bzw, ggf, inkl, tgl, pat, mio, hl, mo, di, mi, do, sa, min, chron]
capitalNouns: true
verbsFollow: true
# As spelled inside a date such as 14-Mär-2019.
months:
  - [jan, januar, jän, jänner]
  - [feb, februar]
  - [mär, mrz, märz]
  - [apr, april]
  - [mai]
  - [jun, juni]
  - [jul, juli]
  - [aug, august]
  - [sep, sept, september]
  - [okt, oktober]
  - [nov, november]
  - [dez, dezember]
regions:
  AT: { holidays: regions/at.rules }
  CH: { holidays: regions/ch.rules }
  DE: {}
featureClasses: [clear-month, weekday, digits, cardinal, units]
# Where two rules of equal strength match the same words, the earlier one gives the meaning.
files:
  - words.rules
  - rules/numbers.rules
  - rules/clinical.rules
  - rules/ranges.rules
  - rules/dates.rules
  - rules/years.rules
  - rules/clock.rules
  - rules/relative.rules
  - rules/lengths.rules
  - rules/sets.rules
  - rules/given.rules
  - guards.rules
  - cues.rules
  - ward-cues.rules
  - holidays.rules
