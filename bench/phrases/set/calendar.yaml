# Invented and model-labelled. ../answer.ts and ../phrase.ts give the notation.
- text: "Dentist [Thursday 2:30pm]"
  now: Mon 2025-01-13T09:00
  zone: America/New_York
  means: ["Thu 2025-01-16T14:30"]
- text: "Lunch with Marisol [tomorrow at noon]"
  now: Wed 2024-06-05T11:20
  zone: America/Los_Angeles
  means: ["Thu 2024-06-06T12:00"]
- text: "Team stand-up [every weekday at 9:15am]"
  now: Fri 2025-09-05T15:45
  zone: Europe/London
  means: ["FREQ=WEEKLY;BYDAY=MO,TU,WE,TH,FR;BYHOUR=9;BYMINUTE=15"]
- text: "Parent-teacher conference [Feb 19, 4-4:30pm]"
  now: Tue 2026-02-03T10:10
  zone: America/Chicago
  means: ["Thu 2026-02-19T16:00 to Thu 2026-02-19T16:30"]
- text: "Flight UA 1842 to Denver [11/26 6:05 AM]"
  now: Sun 2024-11-10T19:30
  zone: America/New_York
  means: ["Tue 2024-11-26T06:05"]
- text: "Car rego due [12/05]"
  now: Thu 2025-04-24T08:15
  zone: Australia/Sydney
  means: ["Mon 2025-05-12"]
- text: "Vacation [July 6 - July 17]"
  now: Mon 2026-05-04T13:00
  zone: America/Los_Angeles
  means: ["Mon 2026-07-06 to Fri 2026-07-17"]
- text: "Pay rent on [the 1st of every month]"
  now: Sat 2025-03-15T10:40
  zone: America/Chicago
  means: ["FREQ=MONTHLY;BYMONTHDAY=1"]
- text: "1:1 with Devon, room 204"
  now: Wed 2025-07-30T16:25
  zone: America/New_York
  means: []
- text: "Boiler service [Fri 23 Aug between 8am and 1pm]"
  now: Tue 2024-08-13T14:05
  zone: Europe/London
  means: ["Fri 2024-08-23T08:00 to Fri 2024-08-23T13:00"]
- text: "Pick up dry cleaning [today at 5]"
  now: Thu 2026-10-08T09:35
  zone: America/New_York
  means: ["Thu 2026-10-08T17:00"]
- text: "Mom's birthday [January 9]"
  now: Mon 2024-12-16T20:00
  zone: America/Chicago
  means: ["Thu 2025-01-09"]
- text: "Yoga [Tuesdays and Thursdays at 6pm]"
  now: Fri 2025-05-09T12:12
  zone: America/Los_Angeles
  means: ["FREQ=WEEKLY;BYDAY=TU,TH;BYHOUR=18"]
- text: "Design review [Monday 14:00-15:30]"
  now: Wed 2026-03-11T11:00
  zone: Europe/London
  means: ["Mon 2026-03-16T14:00 to Mon 2026-03-16T15:30"]
- text: "Remind me to move the laundry [in 40 minutes]"
  now: Sun 2025-10-12T17:18
  zone: America/New_York
  means: ["Sun 2025-10-12T17:58"]
- text: "Block [2 hours] for grant writing"
  now: Tue 2025-11-18T08:50
  zone: America/Chicago
  means: ["PT2H"]
- text: "Call with Berlin office [March 4 at 17:00 CET]"
  now: Thu 2024-02-15T15:30
  zone: America/Los_Angeles
  means: ["Mon 2024-03-04T17:00+01:00"]
- text: "Brunch at Nan's [Sunday 10.30am]"
  now: Sat 2026-01-24T09:05
  zone: Australia/Sydney
  means: ["Sun 2026-01-25T10:30"]
- text: "Book club, [last Wednesday of each month]"
  now: Mon 2025-06-16T10:00
  zone: America/New_York
  means: ["FREQ=MONTHLY;BYDAY=-1WE"]
- text: "Oil change [next Tuesday at 8]"
  now: Fri 2024-04-19T13:40
  zone: America/Chicago
  means: ["Tue 2024-04-23T08:00 or Tue 2024-04-30T08:00"]
- text: "Party at Theo's, [New Year's Eve 9pm]"
  now: Wed 2025-12-03T18:22
  zone: America/Los_Angeles
  means: ["Wed 2025-12-31T21:00"]
- text: "Buy 2 tickets for The 1975"
  now: Tue 2026-06-02T07:55
  zone: Europe/London
  means: []
- text: "Cancel free trial [in 2 weeks]"
  now: Thu 2025-02-20T14:48
  zone: America/New_York
  means: ["Thu 2025-03-06"]
- text: "Sales offsite [Oct 8-10], Nashville"
  now: Mon 2024-09-23T09:30
  zone: America/Chicago
  means: ["Tue 2024-10-08 to Thu 2024-10-10"]
- text: "Take out recycling [every other Monday]"
  now: Sun 2026-04-12T21:10
  zone: America/Los_Angeles
  means: ["FREQ=WEEKLY;INTERVAL=2;BYDAY=MO"]
- text: "Physio [Wed 13th at 11:20]"
  now: Fri 2025-08-08T11:15
  zone: Europe/London
  means: ["Wed 2025-08-13T11:20"]
- text: "Interview with K. Osei [Friday at 10am for 45 minutes]"
  now: Tue 2024-10-29T16:00
  zone: America/New_York
  means: ["Fri 2024-11-01T10:00 and PT45M or Fri 2024-11-01T10:00 to Fri 2024-11-01T10:45"]
- text: "Submit expenses by [end of the month]"
  now: Wed 2026-09-09T12:45
  zone: America/Chicago
  means: ["Fri 2026-09-18..Wed 2026-09-30"]
- text: "Vet appointment for Biscuit on [22 July at 3:45pm]"
  now: Sat 2025-07-05T08:20
  zone: Australia/Sydney
  means: ["Tue 2025-07-22T15:45"]
- text: "Call grandma [Sunday afternoon]"
  now: Mon 2025-03-24T19:00
  zone: America/New_York
  means: ["Sun 2025-03-30 afternoon"]
- text: "Coffee with April at Pier 39"
  now: Thu 2024-05-02T10:30
  zone: America/Los_Angeles
  means: []
- text: "Database maintenance window [2026-11-14 22:00 UTC]"
  now: Fri 2026-11-06T09:00
  zone: Europe/London
  means: ["Sat 2026-11-14T22:00+00:00"]
- text: "Replace furnace filter [every 3 months]"
  now: Tue 2025-04-01T13:25
  zone: America/Chicago
  means: ["FREQ=MONTHLY;INTERVAL=3"]
- text: "Babysitter [Saturday 6pm to midnight]"
  now: Wed 2024-07-17T15:10
  zone: America/New_York
  means: ["Sat 2024-07-20T18:00 to Sun 2024-07-21T00:00"]
- text: "Renew passport in [February]"
  now: Sun 2025-09-21T11:35
  zone: America/Los_Angeles
  means: ["2026-02"]
- text: "Soccer practice [tonight 6:30] at Miller Park"
  now: Mon 2026-08-17T07:40
  zone: America/Chicago
  means: ["Mon 2026-08-17T18:30"]
- text: "CS 101 midterm [Tue 3/11 9am], Hall B"
  now: Thu 2025-01-30T17:05
  zone: America/New_York
  means: ["Tue 2025-03-11T09:00"]
- text: "Order printer ink (HP 305, black)"
  now: Sat 2024-03-09T14:00
  zone: Europe/London
  means: []
