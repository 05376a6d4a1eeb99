# Invented and model-labelled. ../answer.ts and ../phrase.ts give the notation.
- text: "This Agreement is entered into as of [January 15, 2025] by and between Halvorsen Logistics LLC and the Customer."
  now: Mon 2025-01-06T10:00
  zone: America/New_York
  means: ["Wed 2025-01-15"]
- text: "Customer shall pay each undisputed invoice within [thirty (30) days] of receipt."
  now: Thu 2024-04-11T14:30
  zone: America/Chicago
  means: ["P30D"]
- text: "The Term shall commence on [1 July 2025] and expire on [30 June 2028]."
  now: Tue 2025-06-10T09:15
  zone: Europe/London
  means: ["Tue 2025-07-01 to Fri 2028-06-30"]
- text: "Sections 7.2, 9 and 11.4 shall survive termination of this Agreement."
  now: Fri 2026-02-20T11:00
  zone: America/Los_Angeles
  means: []
- text: "Rent is payable in advance on [the first day of each calendar month]."
  now: Wed 2024-08-14T16:20
  zone: America/New_York
  means: ["FREQ=MONTHLY;BYMONTHDAY=1"]
- text: "Either party may end the employment by giving [three months'] written notice."
  now: Mon 2025-09-08T13:45
  zone: Europe/London
  means: ["P3M"]
- text: "IN WITNESS WHEREOF, the parties have executed this Lease on [this 13th day of March, 2025]."
  now: Thu 2025-03-13T10:30
  zone: America/Chicago
  means: ["Thu 2025-03-13"]
- text: "This offer will lapse unless accepted by [5:00 p.m. Eastern Time on May 8, 2026]."
  now: Tue 2026-04-28T15:00
  zone: America/New_York
  means: ["Fri 2026-05-08T17:00-04:00"]
- text: "The obligations of confidentiality shall continue for a period of [five (5) years] after disclosure."
  now: Fri 2024-10-18T09:40
  zone: America/Los_Angeles
  means: ["P5Y"]
- text: "Settlement shall take place on or before [19/12/2025]."
  now: Wed 2025-11-12T12:10
  zone: Australia/Sydney
  means: ["Fri 2025-12-19"]
- text: "The Supplier may not assign its rights without the prior written consent of the Buyer."
  now: Mon 2026-01-12T08:50
  zone: America/New_York
  means: []
- text: "The policy period runs from [06/01/2024 to 05/31/2025]."
  now: Thu 2024-05-23T17:00
  zone: America/Chicago
  means: ["Sat 2024-06-01 to Sat 2025-05-31"]
- text: "The Processor shall notify the Controller of any personal data breach within [48 hours] of becoming aware of it."
  now: Tue 2025-02-18T11:25
  zone: Europe/London
  means: ["PT48H"]
- text: "This Amendment modifies the Master Services Agreement dated [September 3, 2021]."
  now: Fri 2025-07-25T14:00
  zone: America/Los_Angeles
  means: ["Fri 2021-09-03"]
- text: "Royalties shall be calculated and paid [quarterly]."
  now: Wed 2026-06-17T10:20
  zone: America/New_York
  means: ["FREQ=MONTHLY;INTERVAL=3"]
- text: "Contractor shall achieve Substantial Completion no later than [November 22, 2024]."
  now: Mon 2024-07-08T09:05
  zone: America/Chicago
  means: ["Fri 2024-11-22"]
- text: "The Hirer shall have use of the Hall from [2.00 pm to 11.00 pm on Saturday 6 December 2025]."
  now: Thu 2025-10-02T15:35
  zone: Europe/London
  means: ["Sat 2025-12-06T14:00 to Sat 2025-12-06T23:00"]
- text: "Licensee shall deliver all notices to 1200 March Lane, Suite 2010, Stockton, California."
  now: Tue 2024-12-03T13:00
  zone: America/Los_Angeles
  means: []
- text: "The Note shall mature on [December 31, 2030], when all unpaid principal shall be due."
  now: Fri 2026-03-06T10:45
  zone: America/New_York
  means: ["Tue 2030-12-31"]
- text: "The Employee's first [six months] of service will be probationary."
  now: Wed 2025-04-09T16:15
  zone: Australia/Sydney
  means: ["P6M"]
- text: "Base Rent shall increase by three percent (3%) on [January 1 of each year]."
  now: Mon 2025-08-18T11:30
  zone: America/Chicago
  means: ["FREQ=YEARLY;BYMONTH=1;BYMONTHDAY=1"]
- text: "The first instalment falls due in [March 2027]."
  now: Thu 2026-09-03T09:00
  zone: Europe/London
  means: ["2027-03"]
- text: "Seller has delivered audited financial statements for the {fiscal year} ended [December 31, 2023]."
  now: Tue 2024-02-27T14:50
  zone: America/New_York
  means: ["Sun 2023-12-31"]
- text: "Tenant shall vacate the Premises by [noon on August 31, 2025]."
  now: Fri 2025-05-30T12:00
  zone: America/Los_Angeles
  means: ["Sun 2025-08-31T12:00"]
- text: "Liability under this clause shall not exceed $2,000 per claim or 1/3 of the fees paid."
  now: Wed 2024-11-06T10:10
  zone: America/Chicago
  means: []
- text: "The Seller shall remedy any defect within [ten Business Days] of being notified."
  now: Mon 2026-05-11T15:20
  zone: Europe/London
  means: ["P10D"]
- text: "The fees in Exhibit B are fixed through [the end of 2026]."
  now: Thu 2025-12-04T09:30
  zone: America/New_York
  means: ["Thu 2026-10-01..Thu 2026-12-31"]
- text: "The Option may be exercised at {any time} between [March 1, 2026 and February 28, 2027]."
  now: Tue 2025-07-01T13:10
  zone: America/Los_Angeles
  means: ["Sun 2026-03-01 to Sun 2027-02-28"]
- text: "This Agreement renews automatically for successive [one-year] terms."
  now: Fri 2024-01-19T11:45
  zone: America/Chicago
  means: ["P1Y or FREQ=YEARLY"]
- text: "Tenders must be lodged by [2:00pm AEST on 14 August 2026]."
  now: Wed 2026-07-22T14:25
  zone: Australia/Sydney
  means: ["Fri 2026-08-14T14:00+10:00"]
- text: "The Inspection Period ends [fifteen (15) days after {March 10, 2025}]."
  now: Mon 2025-03-03T10:00
  zone: America/New_York
  means: ["Tue 2025-03-25 or P15D and Mon 2025-03-10"]
- text: "Nothing in this Deed confers any right on a person who is not a party to it, save as set out in Schedule 3."
  now: Thu 2024-09-12T16:05
  zone: Europe/London
  means: []
- text: "Your employment will begin on [Monday, November 9, 2026], subject to a background check."
  now: Tue 2026-10-20T09:55
  zone: America/Chicago
  means: ["Mon 2026-11-09"]
- text: "Vendor shall test its disaster recovery plan at least [once a year]."
  now: Fri 2025-01-24T15:40
  zone: America/Los_Angeles
  means: ["FREQ=YEARLY"]
- text: "Delivery is expected [eight to ten weeks] after the deposit is received."
  now: Wed 2025-10-15T11:05
  zone: America/New_York
  means: ["P8W..P10W"]
- text: "The revised charges take effect from [1st October]."
  now: Mon 2024-06-24T12:35
  zone: Europe/London
  means: ["Tue 2024-10-01"]
- text: "Order Form No. 2026-014 is effective [2026-02-01]."
  now: Thu 2026-01-29T10:15
  zone: America/Chicago
  means: ["Sun 2026-02-01"]
