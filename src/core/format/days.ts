// Most values and anchors are a day, and texts of one period name the same few, so the latest are kept as text.
import { civilOf } from "../resolve/calendar.js";

export interface WrittenDay {
  readonly days: number;
  /** In ISO 8601. */
  readonly date: string;
  readonly earliest: string;
  readonly latest: string;
}

const KEPT = 1024;
const kept: (WrittenDay | undefined)[] = new Array(KEPT).fill(undefined);

const padded = (number: number, digits: number): string => String(number).padStart(digits, "0");

export function writtenDay(days: number): WrittenDay {
  const slot = days & (KEPT - 1);
  const known = kept[slot];
  if (known?.days === days) return known;
  const { year, month, day } = civilOf(days);
  const date = `${year < 0 ? `-${padded(-year, 6)}` : padded(year, 4)}-${padded(month, 2)}-${padded(day, 2)}`;
  const written = { days, date, earliest: `${date}T00:00:00`, latest: `${date}T23:59:59` };
  kept[slot] = written;
  return written;
}
