# Invented and model-labelled. ../answer.ts and ../phrase.ts give the notation.
- text: "Could you send me your comments by [EOD Thursday]?"
  now: Tue 2025-02-11T09:42
  zone: America/New_York
  means: ["Thu 2025-02-13 or Fri 2025-02-14T00:00"]
- text: "I am out of the office from [29 July to 9 August] with limited access to email."
  now: Fri 2024-07-26T17:03
  zone: Europe/London
  means: ["Mon 2024-07-29 to Fri 2024-08-09"]
- text: "Thanks again for taking the time to meet with us [yesterday afternoon]."
  now: Wed 2026-01-21T11:15
  zone: America/Chicago
  means: ["Tue 2026-01-20 afternoon"]
- text: "The webinar will take place on [Wednesday, May 21, 2025 at 1:00 PM ET]."
  now: Mon 2025-05-05T08:30
  zone: America/Los_Angeles
  means: ["Wed 2025-05-21T13:00-04:00"]
- text: "Please allow [5-7 business days] for the refund to appear on your statement."
  now: Thu 2024-10-10T14:20
  zone: America/New_York
  means: ["P5D..P7D"]
- text: "Just following up on my email from [last week]."
  now: Tue 2025-08-12T10:05
  zone: Australia/Sydney
  means: ["Sun 2025-08-03..Sun 2025-08-10"]
- text: "Please see the attached deck, in particular slides 10-12."
  now: Wed 2024-03-06T16:48
  zone: America/Chicago
  means: []
- text: "Would [Thursday at 3pm] suit you for a quick call?"
  now: Mon 2026-03-02T09:10
  zone: Europe/London
  means: ["Thu 2026-03-05T15:00"]
- text: "Our records show that invoice 20931, due [10/31/2025], remains unpaid."
  now: Fri 2025-11-14T13:37
  zone: America/New_York
  means: ["Fri 2025-10-31"]
- text: "We are {now} targeting [Q4] for the public launch."
  now: Thu 2025-06-26T15:00
  zone: America/Los_Angeles
  means: ["Wed 2025-10-01..Wed 2025-12-31"]
- text: "The office will be closed [December 24 through January 1]."
  now: Tue 2024-12-10T12:00
  zone: America/Chicago
  means: ["Tue 2024-12-24 to Wed 2025-01-01"]
- text: "I'm tied up [this morning] but will call you as soon as I'm out."
  now: Wed 2025-09-17T08:55
  zone: America/New_York
  means: ["Wed 2025-09-17 morning"]
- text: "As discussed on [Thursday], I have revised the budget downwards."
  now: Mon 2024-05-13T10:25
  zone: Europe/London
  means: ["Thu 2024-05-09"]
- text: "The survey should take about [ten minutes] to complete."
  now: Fri 2026-04-17T11:50
  zone: America/Los_Angeles
  means: ["PT10M"]
- text: "{Going forward}, timesheets are due [every Friday by 5 p.m.]"
  now: Thu 2025-01-09T09:18
  zone: America/Chicago
  means: ["FREQ=WEEKLY;BYDAY=FR;BYHOUR=17"]
- text: "I have copied May Chen, who leads our second-line support team."
  now: Tue 2026-07-14T14:33
  zone: America/New_York
  means: []
- text: "Your package is scheduled to arrive [tomorrow between 10:15 AM and 2:15 PM]."
  now: Wed 2024-08-21T07:30
  zone: America/Los_Angeles
  means: ["Thu 2024-08-22T10:15 to Thu 2024-08-22T14:15"]
- text: "Could we look at something in [the week commencing 3 November]?"
  now: Mon 2025-10-20T16:10
  zone: Europe/London
  means: ["Mon 2025-11-03..Sun 2025-11-09"]
- text: "Applications close at [11:59 p.m. on March 31]."
  now: Fri 2025-03-07T10:45
  zone: America/New_York
  means: ["Mon 2025-03-31T23:59"]
- text: "She joined the company in [2019] and has run the Dallas branch {ever since}."
  now: Thu 2026-02-12T13:05
  zone: America/Chicago
  means: ["2019"]
- text: "I'll be back at my desk on [Monday 29th April]."
  now: Tue 2024-04-16T09:00
  zone: Australia/Sydney
  means: ["Mon 2024-04-29"]
- text: "This link will expire [in 24 hours]."
  now: Wed 2025-12-10T19:21
  zone: America/Los_Angeles
  means: ["Thu 2025-12-11T19:21 or PT24H"]
- text: "[Wednesday] is wide open for me, so shall we say [11:30]?"
  now: Mon 2026-06-08T11:40
  zone: America/New_York
  means: ["Wed 2026-06-10T11:30"]
- text: "We hope to have the new system in place by [early next year]."
  now: Fri 2024-11-22T15:15
  zone: Europe/London
  means: ["Wed 2025-01-01..Wed 2025-04-30"]
- text: "You can reach me at 312-555-0147, ext. 1130."
  now: Thu 2025-07-17T08:08
  zone: America/Chicago
  means: []
- text: "The board meeting has been moved from [April 15] to [April 22]."
  now: Tue 2025-04-08T17:30
  zone: America/New_York
  means: ["Tue 2025-04-15", "Tue 2025-04-22"]
- text: "Sign-ups were down 8% [last month], mostly on mobile."
  now: Wed 2026-10-14T10:00
  zone: America/Los_Angeles
  means: ["2026-09"]
- text: "On [Fri, 2 Feb 2024 at 16:47], Hannah Doyle wrote:"
  now: Mon 2024-02-05T09:25
  zone: Europe/London
  means: ["Fri 2024-02-02T16:47"]
- text: "I submitted the request [two weeks ago] and have not heard back."
  now: Fri 2025-09-26T14:14
  zone: America/Chicago
  means: ["Sun 2025-09-07..Sun 2025-09-14"]
- text: "I'd suggest we check in [weekly] until the migration is finished."
  now: Thu 2024-06-20T11:11
  zone: America/New_York
  means: ["FREQ=WEEKLY"]
- text: "The water will be shut off [this Saturday from 7am to 11am] while the pump is replaced."
  now: Tue 2026-05-19T15:55
  zone: Australia/Sydney
  means: ["Sat 2026-05-23T07:00 to Sat 2026-05-23T11:00"]
- text: "We should have a first draft to you by [mid-February]."
  now: Wed 2025-01-22T13:20
  zone: America/Los_Angeles
  means: ["Sat 2025-02-08..Fri 2025-02-21"]
- text: "Version 2.4.1 fixes the login bug that several of you reported."
  now: Mon 2025-11-03T10:35
  zone: America/New_York
  means: []
- text: "A reminder that we are closed on [Labor Day]."
  now: Fri 2026-08-28T16:40
  zone: America/Chicago
  means: ["Mon 2026-09-07"]
- text: "Your appointment is confirmed for [03/06/2025 at 09:40]."
  now: Thu 2025-05-15T09:50
  zone: Europe/London
  means: ["Tue 2025-06-03T09:40"]
- text: "I'll get the signed copy over to you [later today]."
  now: Tue 2024-09-03T12:28
  zone: America/Los_Angeles
  means: ["Tue 2024-09-03"]
- text: "The outage began [Monday at 11:20 pm] and lasted [90 minutes]."
  now: Wed 2026-12-02T08:45
  zone: America/New_York
  means: ["Mon 2026-11-30T23:20", "PT90M"]
