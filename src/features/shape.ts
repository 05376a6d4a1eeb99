import { getOrAdd } from "../base/memo.js";

/** Unicode's general categories, the commonest first. What matches none is unassigned, `Cn`. */
const CATEGORIES = "Ll Lu Nd Po Pd Ps Pe Sc Sm Pc Sk Pi Pf So Lo Lm Lt Mn Mc Me Nl No Zs Zl Zp Cc Cf Cs Co".split(" ");

const patterns = new Map<string, RegExp>();
const known = new Map<string, string>();

function categoryOf(character: string): string {
  const matches = (name: string): boolean =>
    getOrAdd(patterns, name, () => new RegExp(`\\p{${name}}`, "u")).test(character);
  return getOrAdd(known, character, () => CATEGORIES.find(matches) ?? "Cn");
}

/** `June` → `LuLlLlLl` */
export function characterCategories(word: string): string {
  let shape = "";
  for (const character of word) shape += categoryOf(character);
  return shape;
}

/** `June` → `LuLl` */
export function collapsedCategories(word: string): string {
  let shape = "";
  let previous = "";
  for (const character of word) {
    const category = categoryOf(character);
    if (category !== previous) shape += category;
    previous = category;
  }
  return shape;
}
