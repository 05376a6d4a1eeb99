// Parses patterns and meanings. docs/rules.md describes the notation.
import { InputError } from "../../base/errors.js";
import { unknownName } from "../../base/suggest.js";
import { CONSTANTS } from "../operations/constants.js";
import type { Lexicon } from "../parse/lexicon.js";
import { folded, kindAt, SIGN } from "../scan/characters.js";
import { SHAPES } from "../scan/shapes.js";
import { hashOf, requiredCase } from "../scan/vocabulary.js";
import {
  type Constant,
  EVENT_WORD,
  type Expression,
  isPhrase,
  isShape,
  OTHER_WORDS,
  type Pattern,
  partsOf,
} from "./pack.js";
import { quoted } from "./statements.js";

const DEEPEST = 20;
const PATTERN_ITEM = /<[^<>\s]+>|="[^"]*"|=[^\s()|?]*|"[^"]+"|[()|?]|[^\s()|?=<"]+|\S/g;
const MEANING_ITEM = /<[^<>\s]+(?: [1-9])?>|"[^"]*"|[(),]|[^\s(),"]+|\S/g;
const SHAPE_BY_HASH = new Map(Object.keys(SHAPES).map((shape) => [hashOf(shape), shape]));

function constantIn(item: string): Constant {
  if (/^-?\d{1,15}(?:\.\d{1,9})?$/.test(item)) return Number(item);
  if (/^"[^"]*"$/.test(item)) return item.slice(0, -1);
  if (CONSTANTS.has(item)) return item;
  throw new InputError(unknownName("value", item, CONSTANTS.keys()));
}

/** A word as the tokens that it would be in text: "go-live" is three, and "24h" is the number 24 and "h". */
function tokensOf(written: string, { scanner }: Lexicon): Pattern {
  if (written === "-" || written === "--") return written;
  const least = requiredCase(written);
  const word = written.slice(least);
  if (/^[a-z]+$/i.test(word)) return "^".repeat(least) + folded(word);
  const tokens = scanner.split(word);
  const items: string[] = [];
  for (let at = 1; at < tokens.count - 1; at++) {
    const shape = SHAPE_BY_HASH.get(tokens.hashOf(at));
    const key = tokens.keyOf(at);
    if (shape !== undefined && shape !== "#sign") items.push(`${shape}:${key}`);
    else items.push(kindAt(key, 0) === SIGN || at > 1 ? key : "^".repeat(least) + key);
  }
  if (items.length === 0) throw new InputError(`${quoted(written)} holds nothing that a text could match.`);
  return items.length === 1 ? items[0] : ["sequence", ...items];
}

function itemOf(item: string, lexicon: Lexicon): Pattern {
  if (isPhrase(item)) return item.toLowerCase();
  if (item === OTHER_WORDS || item === EVENT_WORD || Object.hasOwn(SHAPES, item)) return item;
  if (isShape(item) && !/^#\d/.test(item)) throw new InputError(unknownName("shape", item, Object.keys(SHAPES)));
  if (item === "?" || item[0] === "=") throw new InputError(`"${item}" must follow a word, a phrase or a bracket.`);
  if (item === "<" || item === '"') {
    const fix = item === "<" ? 'Write a phrase as <number>, with no blank in it, or the sign itself as "<".' : "";
    throw new InputError(`a ${item} is not closed. ${fix}`.trim());
  }
  return tokensOf(item[0] === '"' ? item.slice(1, -1) : item, lexicon);
}

/** `lexicon` cuts words into tokens. */
export function parsePattern(source: string, lexicon: Lexicon): Pattern {
  const items = source.match(PATTERN_ITEM) ?? [];
  let at = 0;

  function sequence(depth: number): Pattern {
    const parts: Pattern[] = [];
    while (at < items.length && items[at] !== "|" && items[at] !== ")") {
      const item = items[at++];
      let part = item === "(" ? alternatives(depth + 1) : itemOf(item, lexicon);
      if (item === "(" && items[at++] !== ")") throw new InputError("a bracket is not closed.");
      if (items[at]?.[0] === "=") part = ["value", constantIn(items[at++].slice(1)), part];
      const optional = items[at] === "?";
      if (optional) at++;
      parts.push(optional ? ["either", part, ["sequence"]] : part);
    }
    if (parts.length === 0) throw new InputError("a pattern, or one side of a |, is empty, so it matches nothing.");
    return parts.length === 1 ? parts[0] : ((["sequence"] as Pattern[]).concat(parts) as unknown as Pattern);
  }

  function alternatives(depth: number): Pattern {
    if (depth > DEEPEST) throw new InputError(`brackets are nested more than ${DEEPEST} deep.`);
    const options = [sequence(depth)];
    for (; items[at] === "|"; options.push(sequence(depth))) at++;
    return options.length === 1 ? options[0] : ["either", ...options.flatMap(spreadValue)];
  }

  const pattern = alternatives(0);
  if (at < items.length) throw new InputError("a bracket is closed that was not opened.");
  return pattern;
}

/** `(mon | monday)=1` as `mon=1 | monday=1`, so that a list of words stays one look-up. */
function spreadValue(pattern: Pattern): Pattern[] {
  if (typeof pattern === "string" || pattern[0] !== "value") return [pattern];
  const [, constant, inner] = pattern;
  const choices = typeof inner !== "string" && inner[0] === "either" ? partsOf(inner) : [inner];
  return choices.map((choice) => ["value", constant, choice]);
}

export function parseMeaning(source: string): Expression {
  const items = source.match(MEANING_ITEM) ?? [];
  let at = 0;

  function expression(depth: number): Expression {
    const item = items[at++];
    if (item === undefined || "(),".includes(item)) throw new InputError(`a value is missing in ${quoted(source)}.`);
    if (depth > DEEPEST) throw new InputError(`operations are nested more than ${DEEPEST} deep.`);
    if (items[at] !== "(")
      return item === "it" || item === "nothing" || isPhrase(item) || isShape(item)
        ? item.toLowerCase()
        : constantIn(item);
    const values: Expression[] = [];
    if (items[++at] === ")") at++;
    else {
      do values.push(expression(depth + 1));
      while (items[at++] === ",");
      if (items[at - 1] !== ")") throw new InputError(`a comma or a closing bracket is missing in ${quoted(source)}.`);
    }
    return [item, ...values];
  }

  const meaning = expression(0);
  if (at < items.length) {
    const fix = 'After "=>" comes one operation, such as length(<number>, day). To give other words, use "=".';
    throw new InputError(`${quoted(items[at])} is left over in the meaning. ${fix}`);
  }
  return meaning;
}

/** The pattern in its notation. */
export function patternText(pattern: Pattern, nested = false): string {
  if (typeof pattern === "string") return /^[()|?=<#]$/.test(pattern) ? `"${pattern}"` : pattern.replace(/^#\w+:/, "");
  if (pattern[0] === "value") return patternText(pattern[2], nested);
  const parts = partsOf(pattern);
  const isOptional =
    pattern[0] === "either" && parts.length === 2 && typeof parts[1] !== "string" && parts[1].length === 1;
  if (isOptional) return `${patternText(parts[0], true)}?`;
  const text = parts
    .map((part) => patternText(part, pattern[0] === "sequence"))
    .join(pattern[0] === "either" ? " | " : " ");
  return nested ? `(${text})` : text;
}
