// How a workbook's cell reads as text.
import type { Archive } from "./archive.js";

/** The built-in number formats that show a date or a time, those of East Asian versions included. */
const isBuiltInDate = (id: number): boolean =>
  (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) || (id >= 50 && id <= 58);

/** What a number's format says about it: that it is a date, or how many digits it is padded to. */
export type NumberStyle = "date" | number;

function styleOf(id: number, code: string | undefined): NumberStyle {
  if (code === undefined) return isBuiltInDate(id) ? "date" : 0;
  const symbols = code.slice(0, 255).replace(/"[^"]*"|[\\_*].|\[[^\]]*\]|general/gi, "");
  return /[ymdhs]/i.test(symbols) ? "date" : /^0+$/.test(code) ? code.length : 0;
}

/** By the number that a cell's `s` attribute gives. */
export async function numberStyles(archive: Archive, part: string): Promise<NumberStyle[]> {
  const codes = new Map<number, string>();
  const ids: number[] = [];
  let section = "";
  await archive.scan(part, {
    open(name, { numFmtId, formatCode = "" }) {
      if (name === "numFmts" || name === "cellXfs") section = name;
      if (name === "numFmt" && section === "numFmts") codes.set(Number(numFmtId), formatCode);
      if (name === "xf" && section === "cellXfs") ids.push(Number(numFmtId));
    },
    close(name) {
      if (name === section) section = "";
    },
  });
  return ids.map((id) => styleOf(id, codes.get(id)));
}

/** A control character is stored as, say, `_x000D_`. */
export function unescaped(text: string): string {
  return text.replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(Number.parseInt(code, 16)));
}

const DAY_SECONDS = 86_400;
/** 1 January 1970 as a day number, in the usual calendar and in that of old Macs. */
const UNIX_DAY = { 1900: 25_569, 1904: 24_107 };
const LAST_DAY = 2_950_000;

export type Epoch = keyof typeof UNIX_DAY;

export function numberText(stored: string, style: NumberStyle, epoch: Epoch): string {
  const number = Number(stored);
  if (stored.trim() === "" || Number.isNaN(number)) return stored;
  if (style === "date" && number >= 0 && number < LAST_DAY) {
    const iso = new Date(1000 * Math.round((number - UNIX_DAY[epoch]) * DAY_SECONDS)).toISOString().slice(0, 19);
    return number < 1 ? iso.slice(11) : iso.replace("T00:00:00", "");
  }
  // A long record number keeps its digits, and 0.30000000000000004 is shown as a spreadsheet shows it.
  const digits = /^\d+$/.test(stored) ? stored : String(Number(number.toPrecision(15)));
  return style !== "date" && /^\d+$/.test(digits) ? digits.padStart(style, "0") : digits;
}
