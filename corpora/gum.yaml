description: Six genres of GUM, with gold tags and automatic trees
credit: Georgetown University
terms: CC BY or CC BY-SA, by genre
task: pos
format: ptb
files: gum/const
splits: # GUM's own
  train: { rest: true }
  dev:
    ids:
      - GUM_academic_exposure
      - GUM_academic_librarians
      - GUM_bio_byron
      - GUM_bio_emperor
      - GUM_court_loan
      - GUM_court_negligence
      - GUM_interview_cyclone
      - GUM_interview_gaming
      - GUM_news_homeopathic
      - GUM_news_iodine
      - GUM_voyage_athens
      - GUM_voyage_coron
  test:
    ids:
      - GUM_academic_discrimination
      - GUM_academic_eegimaa
      - GUM_bio_dvorak
      - GUM_bio_jespersen
      - GUM_court_insanity
      - GUM_court_mitigation
      - GUM_interview_hill
      - GUM_interview_libertarian
      - GUM_news_nasa
      - GUM_news_sensitive
      - GUM_voyage_oakland
      - GUM_voyage_vavau
