# Invented and model-labelled. ../answer.ts and ../phrase.ts give the notation.
- text: "wanna grab dinner [tomorrow at 7]?"
  now: Tue 2025-03-04T16:12
  zone: America/New_York
  means: ["Wed 2025-03-05T19:00"]
- text: "stuck on the 405, be there [in 15 min]"
  now: Fri 2024-09-13T18:41
  zone: America/Los_Angeles
  means: ["Fri 2024-09-13T18:56"]
- text: "did you watch the match [last night]? absolute robbery"
  now: Sun 2025-06-08T10:05
  zone: Europe/London
  means: ["Sat 2025-06-07 night"]
- text: "my parents are visiting [this weekend] so I probably can't make it"
  now: Wed 2026-01-14T12:30
  zone: America/Chicago
  means: ["Sat 2026-01-17..Sun 2026-01-18"]
- text: "I sent you the money on [Friday], did it not go through?"
  now: Mon 2024-11-18T09:20
  zone: America/New_York
  means: ["Fri 2024-11-15"]
- text: "pub [tonight]? first round's on me"
  now: Thu 2025-08-21T14:02
  zone: Australia/Sydney
  means: ["Thu 2025-08-21 night"]
- text: "lol she gave it 3/10 and said never again"
  now: Sat 2025-02-01T11:47
  zone: America/Chicago
  means: []
- text: "can u drive me to the airport [tmrw morning]"
  now: Wed 2024-05-22T20:15
  zone: America/Los_Angeles
  means: ["Thu 2024-05-23 morning"]
- text: "we're in Lisbon [17th-21st Oct] if you want the flat"
  now: Mon 2025-10-06T13:33
  zone: Europe/London
  means: ["Fri 2025-10-17 to Tue 2025-10-21"]
- text: "been on hold with the insurance for [45 minutes] and I'm losing my mind"
  now: Tue 2026-04-07T15:10
  zone: America/New_York
  means: ["PT45M"]
- text: "Jake's bday thing is [sat at 8pm], bring whatever you're drinking"
  now: Thu 2024-07-11T08:55
  zone: America/Chicago
  means: ["Sat 2024-07-13T20:00"]
- text: "shall we say [half seven] outside the station?"
  now: Fri 2025-12-12T17:25
  zone: Europe/London
  means: ["Fri 2025-12-12T19:30"]
- text: "ugh I have jury duty [next week]"
  now: Mon 2026-02-09T19:40
  zone: America/Los_Angeles
  means: ["Sun 2026-02-15..Sun 2026-02-22"]
- text: "ordered it [3 days ago] and it still says label created"
  now: Wed 2025-04-16T21:08
  zone: America/New_York
  means: ["Sun 2025-04-13"]
- text: "you may want to sit down for this one"
  now: Sun 2024-10-20T15:00
  zone: Australia/Sydney
  means: []
- text: "can't, I take the kids to swim [every Thursday]"
  now: Tue 2025-09-09T07:48
  zone: America/Chicago
  means: ["FREQ=WEEKLY;BYDAY=TH"]
- text: "I'm free [between 2 and 4 today] if you wanna call"
  now: Thu 2026-05-14T10:22
  zone: America/New_York
  means: ["Thu 2026-05-14T14:00 to Thu 2026-05-14T16:00"]
- text: "flying home on [the 21st], you?"
  now: Sat 2024-12-07T13:15
  zone: America/Los_Angeles
  means: ["Sat 2024-12-21"]
- text: "sorry only just seen this, my phone died [yesterday]"
  now: Mon 2025-07-14T22:31
  zone: Europe/London
  means: ["Sun 2025-07-13"]
- text: "are we still on for [next Friday]?"
  now: Tue 2024-03-19T11:04
  zone: America/New_York
  means: ["Fri 2024-03-22 or Fri 2024-03-29"]
- text: "landlord says the plumber's coming [Monday around noon]"
  now: Fri 2026-03-20T09:12
  zone: America/Chicago
  means: ["Mon 2026-03-23T12:00"]
- text: "what are you guys doing for [Thanksgiving]"
  now: Wed 2025-11-05T18:50
  zone: America/New_York
  means: ["Thu 2025-11-27"]
- text: "we're at gate 12, second row of seats by the window"
  now: Sun 2025-01-19T16:44
  zone: America/Los_Angeles
  means: []
- text: "they got engaged back in [March] and didn't tell anyone!!"
  now: Thu 2024-08-29T19:03
  zone: Europe/London
  means: ["2024-03"]
- text: "chuck it in the oven for [20-25 mins] and you're done"
  now: Sat 2026-06-13T17:36
  zone: Australia/Sydney
  means: ["PT20M..PT25M"]
- text: "movie starts at [9:40pm] so no rush"
  now: Tue 2025-05-27T12:18
  zone: America/New_York
  means: ["Tue 2025-05-27T21:40"]
- text: "my lease is up [6/30] so I need to start looking"
  now: Mon 2024-04-08T08:30
  zone: America/Chicago
  means: ["Sun 2024-06-30"]
- text: "results come out [the day after tomorrow], I feel sick"
  now: Wed 2026-08-05T14:27
  zone: Europe/London
  means: ["Fri 2026-08-07"]
- text: "just finishing up here, leaving [in an hour]"
  now: Fri 2025-03-28T15:52
  zone: America/Los_Angeles
  means: ["Fri 2025-03-28T16:52"]
- text: "haven't been to the gym since [last Tuesday] oops"
  now: Thu 2025-10-23T20:10
  zone: America/New_York
  means: ["Tue 2025-10-21 or Tue 2025-10-14"]
- text: "we sat in the sun and split a 6 pack, it was great"
  now: Sat 2024-06-15T12:40
  zone: America/Chicago
  means: []
- text: "[Wed] or [Thurs] both work for me"
  now: Mon 2026-09-14T18:05
  zone: Australia/Sydney
  means: ["Wed 2026-09-16", "Thu 2026-09-17"]
- text: "the baby slept [six hours] straight, I could cry"
  now: Sun 2025-08-03T09:26
  zone: America/New_York
  means: ["PT6H"]
- text: "raid is [friday 6pm PST], don't be late"
  now: Tue 2024-01-23T13:45
  zone: America/Los_Angeles
  means: ["Fri 2024-01-26T18:00-08:00"]
- text: "I'm off [Monday to Wednesday next week] so ask Priya"
  now: Wed 2025-02-12T10:09
  zone: Europe/London
  means: ["Mon 2025-02-17 to Wed 2025-02-19"]
- text: "dog threw up at like [4am], I'm a zombie"
  now: Thu 2026-07-09T11:30
  zone: America/Chicago
  means: ["Thu 2026-07-09T04:00"]
- text: "save the date!! we're getting married [May 17]"
  now: Fri 2024-10-04T19:20
  zone: America/New_York
  means: ["Sat 2025-05-17"]
- text: "text me when you land, my new number ends in 0412"
  now: Mon 2025-12-01T16:00
  zone: America/Los_Angeles
  means: []
