// The one convention is that of the Wall Street Journal in Penn Treebank 3, with its 45 tags:
// - A word with a hyphen or slash inside is one word. Newer treebanks split it and tag the sign HYPH.
// - `to` is always TO. Newer treebanks tag the preposition IN.
// - Every bracket is -LRB- or -RRB-, and the word is the bracket itself. Other punctuation is tagged by its form.
// - The newer tags (HYPH, AFX, NFP, ADD, GW, XX) do not occur.
// Words are joined, not split, because the tag of a whole follows from its parts far better than the reverse.

export interface TaggedWord {
  readonly form: string;
  readonly pos?: string;
}

export type TaggedSentence = readonly TaggedWord[];

/** A word of the convention, made of the treebank's words `from` to `to` (exclusive). */
export interface HarmonizedWord extends TaggedWord {
  readonly from: number;
  readonly to: number;
}

const WORD_TAGS =
  "CC CD DT EX FW IN JJ JJR JJS LS MD NN NNP NNPS NNS PDT POS PRP PRP$ RB RBR RBS RP SYM TO UH VB VBD VBG";
export const PENN_TAGS = new Set(`${WORD_TAGS} VBN VBP VBZ WDT WP WP$ WRB # $ '' \`\` , . : -LRB- -RRB-`.split(" "));

const pairs = (table: Record<string, string>): Map<string, string> =>
  new Map(Object.entries(table).flatMap(([tag, keys]) => keys.split(" ").map((key) => [key, tag] as const)));

const TAG_OF_TAG = pairs({
  "-LRB-": "( LRB -LSB- -LCB-",
  "-RRB-": ") RRB -RSB- -RCB-",
  ":": "HYPH - -- ... ;",
  "''": "\" '",
  JJ: "AFX",
  SYM: "NFP",
  NN: "ADD GW XX",
  PRP: "PP",
});

const TAG_OF_FORM = pairs({
  "-LRB-": "( [ {",
  "-RRB-": ") ] }",
  ",": ",",
  ":": "; : -- — ... …",
  "``": "`` ` “ ‘",
  "''": "'' ”",
  SYM: "= < > + ± × +/- * | ~",
  $: "$ £ €",
});

/** Tags that only Universal Dependencies has. A sentence with one is not in a Penn convention, and is left alone. */
const UNIVERSAL = /^(?:AD[JPV]|AUX|[CS]CONJ|DET|INTJ|NOUN|NUM|PART|PRON|PROPN|PUNCT|VERB)$/;
const CANNOT_JOIN = /^(?:[,.:]|-[LR]RB-|``|'')$/;
const NOUN = /^NN/;

/** The tag of one word in the convention. */
export function harmonizedTag(form: string, tag: string): string {
  const byForm = TAG_OF_FORM.get(form);
  if (byForm !== undefined) return byForm;
  if (tag === "IN" && form.toLowerCase() === "to") return "TO";
  // Annotators who could not decide wrote `VBG|NN`.
  const first = /^[A-Z]{2,4}\$?(?=[|`]|-\d)/.exec(tag)?.[0] ?? tag;
  return TAG_OF_TAG.get(first) ?? first;
}

/** After the Penn guidelines: a compound that modifies a noun is an adjective, unless it is a name or all nouns. */
function compoundTag(parts: readonly TaggedWord[], next: string): string {
  const tags = parts.map(({ pos }) => pos ?? "NN");
  const [first, last] = [tags[0], tags[tags.length - 1]];
  const modifies = /^(?:NN|JJ)/.test(next);
  if (tags.every((tag) => tag === first) || first === "AFX") return last;
  if (last === "CD" || last === "SYM") return NOUN.test(first) || first === "CD" ? first : "NN";
  if (last.startsWith("NNP")) return last;
  if (NOUN.test(last)) return modifies && !NOUN.test(first) && first !== "SYM" ? "JJ" : last;
  if (last === "RP" || last === "IN") return modifies || first === "VBN" ? "JJ" : "NN";
  return /^(?:VB[NG]|JJ)/.test(last) || modifies ? "JJ" : last;
}

/** A sentence of any Penn-style treebank in the convention. Applying it twice changes nothing more. */
export function harmonize(words: readonly TaggedWord[]): HarmonizedWord[] {
  if (words.some(({ pos }) => UNIVERSAL.test(pos ?? ""))) {
    return words.map(({ form, pos }, from) => ({ form, pos, from, to: from + 1 }));
  }
  const tags = words.map(({ form, pos }) => (pos === undefined ? undefined : harmonizedTag(form, pos)));
  // MASC tags most straight quotes as closing, even both of a pair.
  const quotes = words.flatMap(({ form }, at) => (form === '"' && tags[at] === "''" ? [at] : []));
  if (!tags.includes("``")) for (let i = 0; i + 1 < quotes.length; i += 2) tags[quotes[i]] = "``";
  if (quotes[0] === 0 && words.length > 1) tags[0] = "``";
  // MASC's tagged text has `-` for HYPH.
  const isHyphen = (at: number): boolean => words[at]?.pos === "HYPH" || words[at]?.pos === "-";
  const isPart = (at: number): boolean => at < words.length && !CANNOT_JOIN.test(tags[at] ?? "");
  // As in `pre- and post-`.
  const dangles = (at: number): boolean => tags[at + 1] === "CC" && words[at].form !== "/" && !isHyphen(at + 2);
  const harmonized: HarmonizedWord[] = [];
  for (let from = 0, to = 1; from < words.length; from = to++) {
    while (isPart(from) && isHyphen(to) && isPart(to + 1) && !dangles(to)) to += 2;
    const pieces = words.slice(from, to);
    const form = pieces.map((piece) => piece.form).join("");
    let pos = tags[from];
    if (pieces.length > 1) {
      const parts = pieces.filter((_, index) => index % 2 === 0);
      pos = harmonizedTag(form, compoundTag(parts, tags[to] ?? ""));
    }
    harmonized.push({ form, pos, from, to });
  }
  return harmonized;
}
