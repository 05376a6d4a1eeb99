description: MACCROBAT clinical case reports, with their dates, times, durations and frequencies
credit: Caufield 2019
terms: CC BY 4.0 at the original. The copy that timex downloads has no licence file.
obtain: Run "timex corpus fetch maccrobat".
task: timex
domain: clinical
format: brat
files: maccrobat
splits: # there is no standard split
  train: { rest: true }
  test: { every: 5 }
labels: { Date: DATE, Time: TIME, Duration: DURATION, Frequency: SET }
