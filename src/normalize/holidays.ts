// Named dates: the bundled holidays, and a user's own.
import { InputError, type Place } from "../base/errors.js";
import { once } from "../base/memo.js";
import { resourceLines } from "../base/resources.js";
import { Discourse } from "./context/discourse.js";
import type { Item } from "./parse/item.js";
import type { Lexicon } from "./parse/lexicon.js";
import { itemsIn, parseItems, vocabulary } from "./parse/parse.js";
import { scan } from "./parse/scan.js";
import { cycleOf } from "./resolve/place.js";
import { resolve } from "./resolve/resolve.js";
import type { Tree } from "./tree.js";

const EXAMPLE = 'Write it as "Founders\' Day = 12 March" or "Sports Day = first Friday of June".';

/** Whether a date has its own year, so that it happens only once. */
function isOnce(tree: Tree): boolean {
  if (tree.op === "find") return tree.within !== undefined && isOnce(tree.within);
  return tree.op === "shift" ? isOnce(tree.from) : tree.op === "nth" ? isOnce(tree.of) : tree.op === "year";
}

function itemOf(name: string, date: Tree): Item {
  return isOnce(date) ? { date } : { holiday: { name, date } };
}

function bundledDate(written: string, lexicon: Lexicon): Tree {
  if (!written.startsWith("@")) return parseItems(itemsIn(written, lexicon))?.tree as Tree;
  const [calendar, month, day] = written.slice(1).split(" ");
  return { op: "feast", calendar, month, day: day === undefined ? undefined : Number(day) };
}

/** The vocabulary with the bundled holidays. Each one's date is parsed only when it is met, to keep start-up short. */
export const standardLexicon = once((): Lexicon => {
  const lexicon = vocabulary().copy();
  for (const line of resourceLines("normalize/holidays.txt")) {
    const [names, written] = line.split(" = ");
    const all = names.split(" | ");
    const items = once(() => [itemOf(all[0], bundledDate(written, lexicon))]);
    for (const name of all) lexicon.define(name, items);
  }
  return lexicon;
});

function usersDate(written: string, lexicon: Lexicon, place: Place): Tree {
  const date = parseItems(itemsIn(written, lexicon))?.tree;
  if (date?.op === "find" && date.fields.order !== undefined) {
    throw new InputError(`"${written}" reads two ways. Write the month as a word.`, place);
  }
  const inLeapYear = new Discourse({ id: "", text: "", spans: [], dct: "2024-07-01" }, undefined);
  if (date === undefined || !(isOnce(date) || isYearly(date)) || resolve(date, inLeapYear)?.kind !== "point") {
    throw new InputError(`"${written.slice(0, 60)}" is neither one date nor one in each year. ${EXAMPLE}`, place);
  }
  return date;
}

function isYearly(tree: Tree): boolean {
  if (tree.op === "shift") return isYearly(tree.from);
  if (tree.op === "nth" || tree.op === "enclosing") return isYearly(tree.of);
  if (tree.op !== "find") return false;
  return tree.from ? isYearly(tree.from) : !tree.direction && !tree.within && cycleOf(tree.fields) === "year";
}

/** Adds the lines of a user's file, each `name | other name = date`. A name replaces a bundled one. */
export function withHolidays(content: string, file: string): Lexicon {
  const lexicon = standardLexicon().copy();
  for (const [index, raw] of content.split(/\r\n|[\r\n]/).entries()) {
    const line = raw.trim();
    if (line.startsWith("#") || /^[,;\s]*$/.test(line)) continue;
    const place = { file, line: index + 1 };
    // A colon, tab, semicolon or comma serves too, as in YAML or a spreadsheet's export.
    const at = line.includes("=") ? line.indexOf("=") : line.search(/[:\t;,]/);
    const names = line.slice(0, Math.max(0, at)).split("|");
    if (names.some((name) => !/\p{L}/u.test(name) || scan(name).length === 0)) {
      throw new InputError(`a line needs a name and a date. ${EXAMPLE}`, place);
    }
    const items = [itemOf(names[0].trim(), usersDate(line.slice(at + 1).trim(), lexicon, place))];
    for (const name of names) lexicon.define(name.trim(), () => items);
  }
  return lexicon;
}
