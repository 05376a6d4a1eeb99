// The proleptic Gregorian calendar, on days since 1970-01-01. A date library makes an object for every step, which
// costs more than all the rest of normalising, and takes longer to load. The tests check this one against luxon.

export interface Civil {
  /** 1 BC is year 0. */
  readonly year: number;
  readonly month: number;
  readonly day: number;
}

export function modulo(number: number, base: number): number {
  return ((number % base) + base) % base;
}

/** A month outside 1 to 12 runs into the years around. */
export function daysOf(year: number, month: number, day: number): number {
  // Years are counted from March, which puts the leap day last.
  const months = 12 * year + month - 3;
  const years = Math.floor(months / 12);
  const leapDays = Math.floor(years / 4) - Math.floor(years / 100) + Math.floor(years / 400);
  return 365 * years + leapDays + Math.floor((153 * (months - 12 * years) + 2) / 5) + day - 719_469;
}

export function civilOf(days: number): Civil {
  // The calendar repeats every 400 years, and inside such an era whole-number division is enough.
  const eras = Math.floor((days + 719_468) / 146_097) | 0;
  const inEra = (days + 719_468 - 146_097 * eras) | 0;
  const years = ((inEra - ((inEra / 1460) | 0) + ((inEra / 36_524) | 0) - ((inEra / 146_096) | 0)) / 365) | 0;
  const sinceMarch = inEra - 365 * years - (years >> 2) + ((years / 100) | 0);
  const months = ((5 * sinceMarch + 2) / 153) | 0;
  const day = sinceMarch - (((153 * months + 2) / 5) | 0) + 1;
  return { year: 400 * eras + years + (months < 10 ? 0 : 1), month: months < 10 ? months + 3 : months - 9, day };
}

export function monthLength(year: number, month: number): number {
  return daysOf(year, month + 1, 1) - daysOf(year, month, 1);
}

/** Monday is 1. */
export function weekdayOf(days: number): number {
  return modulo(days + 3, 7) + 1;
}

export function mondayOf(days: number): number {
  return days - weekdayOf(days) + 1;
}

/** An ISO week belongs to the year of its Thursday. */
export function isoWeekOf(days: number): { readonly year: number; readonly week: number } {
  const thursday = mondayOf(days) + 3;
  const { year } = civilOf(thursday);
  return { year, week: Math.floor((thursday - daysOf(year, 1, 1)) / 7) + 1 };
}

/** A day that the new month lacks becomes its last. */
export function addMonths(days: number, months: number): number {
  const { year, month, day } = civilOf(days);
  return daysOf(year, month + months, Math.min(day, monthLength(year, month + months)));
}

export function addWorkingDays(days: number, count: number): number {
  if (count === 0) return days;
  // From a weekend, counting forward starts at Friday and counting back at Monday.
  const weekday = weekdayOf(days) - 1;
  const place = (weekday < 5 ? weekday : count > 0 ? 4 : 5) + count;
  return mondayOf(days) + 7 * Math.floor(place / 5) + modulo(place, 5);
}
