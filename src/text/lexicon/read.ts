import { InputError, messageOf, type Place } from "../../base/errors.js";
import { unknownName } from "../../base/suggest.js";
import { readText } from "../decode.js";
import { type Entry, type Lexicon, MARKS, TOKEN_TYPES } from "./types.js";

const PENN_TAGS = `CC CD DT EX FW IN JJ JJR JJS LS MD NN NNS NNP NNPS PDT POS PRP PRP$ RB RBR RBS RP SYM TO UH
  VB VBD VBG VBN VBP VBZ WDT WP WP$ WRB`.split(/\s+/);

/** A comment takes up a whole line, or follows a `#` that stands apart, so `#tbt` can be an entry. */
const COMMENT = /^#.*|\s#(?:\s.*)?$/s;

function patternOf(body: string, place: Place): Entry["pattern"] {
  const [, source, flags] = /^\/(.+)\/([a-z]*)$/.exec(body) ?? [];
  if (source === undefined) {
    throw new InputError(`the pattern ${body} must end with / or /i, and be alone on its line.`, place);
  }
  if (!/^(i?u?|ui)$/.test(flags)) {
    throw new InputError(`the pattern ${body} may have the flags i and u, but no others.`, place);
  }
  try {
    new RegExp(source, flags);
  } catch (error) {
    throw new InputError(`the pattern ${body} is not valid: ${messageOf(error).split(": ").at(-1)}.`, place);
  }
  if (/ |\\s/.test(source.replace(/\[(?:\\.|[^\]\\])*\]|\\[^s]/g, ""))) {
    throw new InputError(`the pattern ${body} cannot match a space. Write phrases, or a line for each word.`, place);
  }
  return { source, flags };
}

function phrasesOf(body: string, place: Place): string[] {
  const phrases = body.split("|").map((phrase) => phrase.trim());
  const pattern = phrases.find((phrase) => /^\/.+\/[a-z]*$/.test(phrase));
  if (pattern !== undefined) throw new InputError(`the pattern ${pattern} needs a line of its own.`, place);
  if (phrases.includes("")) throw new InputError("a phrase is missing. Write one on each side of every |.", place);
  return phrases;
}

function entryOf(line: string, place: Place): Entry {
  const colon = line.indexOf(":");
  const body = line.slice(colon + 1).trim();
  if (colon < 1 || body === "") {
    throw new InputError('an entry is a type, a colon and phrases or a pattern, as in "TIMELINE: 2day | tday".', place);
  }
  const [name, ...conditions] = line.slice(0, colon).trim().split(/\s+/);
  const type = TOKEN_TYPES.find((known) => known === name.toUpperCase());
  if (type === undefined) throw new InputError(unknownName("token type", name, TOKEN_TYPES), place);
  const marks = MARKS.filter((mark) => conditions.some((condition) => condition.toLowerCase() === mark));
  const tags = PENN_TAGS.filter((tag) => conditions.some((condition) => condition.toUpperCase() === tag));
  const valid = [...MARKS, ...PENN_TAGS];
  const unknown = conditions.find((given) => !valid.some((known) => known.toLowerCase() === given.toLowerCase()));
  if (unknown !== undefined) throw new InputError(unknownName("condition", unknown, valid), place);
  const isPattern = /^\/(?!\s*(\||$))/.test(body);
  if (isPattern) return { type, tags, marks, phrases: [], pattern: patternOf(body, place) };
  return { type, tags, marks, phrases: phrasesOf(body, place) };
}

/** Parses the text of a lexicon file. docs/methods/zhong-2017.md gives the format. */
export function parseLexicon(text: string, file: string): Lexicon {
  return text.split(/\r\n?|\n/).flatMap((written, index) => {
    const line = written.trim().replace(COMMENT, "").trim();
    return line === "" ? [] : entryOf(line, { file, line: index + 1 });
  });
}

export function readLexicon(file: string): Lexicon {
  return parseLexicon(readText(file), file);
}
