// Tells what kind of line each statement of a rules file is, and parses it.
import { InputError } from "../../base/errors.js";
import { closestName, unknownName } from "../../base/suggest.js";
import { DOMAINS, type Domain } from "../../text/document.js";
import { CUE_KINDS } from "../context/cues.js";
import type { Lexicon } from "../parse/lexicon.js";
import { PLACEHOLDER } from "../parse/rewrite.js";
import { monthLength } from "../resolve/calendar.js";
import { folded } from "../scan/characters.js";
import { DATE_EXAMPLE } from "./equations.js";
import { bracedText, type Example, isDomain } from "./examples.js";
import { parseMeaning, parsePattern } from "./notation.js";
import {
  type Expression,
  type Form,
  type Rewrite,
  type Rule,
  type RuleContext,
  VERDICTS,
  type Verdict,
} from "./pack.js";
import { quoted } from "./statements.js";

/** A line that defines a phrase: its name, and the rest. */
export const PHRASE_LINE = /^(<[^<>\s]+>)\s*:(.*)$/s;

export type Line =
  | { readonly kind: "phrase"; readonly name: string; readonly form: Form }
  | { readonly kind: "rule"; readonly rule: Rule }
  | { readonly kind: "rewrite"; readonly rewrite: Rewrite }
  | { readonly kind: "equation"; readonly names: string; readonly right: string }
  | { readonly kind: "feast"; readonly names: string; readonly meaning: Expression }
  | { readonly kind: "never" | "always"; readonly names: string }
  | { readonly kind: "cue"; readonly cue: string; readonly words: readonly string[] }
  | { readonly kind: "dct"; readonly dct: string }
  | { readonly kind: "example"; readonly example: Pick<Example, "text" | "spans" | "domain"> };

const KEYWORDS = [...VERDICTS, "always", "example", "cue", "dct"];

function verdictNamed(name: string): Verdict {
  if ((VERDICTS as readonly string[]).includes(name)) return name as Verdict;
  throw new InputError(unknownName("verdict", name, VERDICTS));
}

function domainNamed(name: string): Domain {
  if (isDomain(name)) return name;
  throw new InputError(unknownName("domain", name, DOMAINS));
}

/** From "maybe clinical=likely". */
function verdictsOf([usual, ...others]: readonly string[]): Rule["verdicts"] {
  const verdicts = Object.fromEntries(DOMAINS.map((domain) => [domain, verdictNamed(usual)]));
  for (const other of others) {
    const [domain, verdict = ""] = other.split("=");
    verdicts[domainNamed(domain)] = verdictNamed(verdict);
  }
  return verdicts as Rule["verdicts"];
}

/** The text on each side of a sign. The second is undefined if the sign is not there. */
function around(text: string, sign: string): [string, string | undefined] {
  const [first, second, third] = text.split(sign);
  if (third !== undefined) throw new InputError(`a line can hold only one "${sign.trim()}".`);
  return [first, second];
}

function formOf(body: string, lexicon: Lexicon): Form {
  const [pattern, meaning] = around(body, "=>");
  return { pattern: parsePattern(pattern, lexicon), ...(meaning !== undefined && { meaning: parseMeaning(meaning) }) };
}

function contextOf(source: string, lexicon: Lexicon): RuleContext {
  const negated = source.trim().startsWith("!");
  return { pattern: parsePattern(source.trim().slice(Number(negated)), lexicon), negated };
}

function ruleOf(head: readonly string[], name: string | undefined, body: string, lexicon: Lexicon): Rule {
  const verdicts = verdictsOf(head);
  const [patterns, meaning] = around(body, "=>");
  const [first, second] = around(patterns, "<< ");
  const [own, right] = around(second ?? first, " >>");
  if (meaning !== undefined && Object.values(verdicts).includes("never")) {
    throw new InputError('a "never" rule says what is no time expression, so it takes no meaning.');
  }
  return {
    name: name?.trim() || own.trim(),
    verdicts,
    ...formOf(meaning === undefined ? own : `${own}=>${meaning}`, lexicon),
    ...(second !== undefined && { left: contextOf(first, lexicon) }),
    ...(right !== undefined && { right: contextOf(right, lexicon) }),
  };
}

function dctOf(written: string): string {
  const [, year, month, day] =
    /^(\d{4})-(\d\d)-(\d\d)(?:T(?:[01]\d|2[0-3]):[0-5]\d)?$/.exec(written)?.map(Number) ?? [];
  if (month >= 1 && month <= 12 && day >= 1 && day <= monthLength(year, month)) return written;
  throw new InputError(`cannot read the creation time ${quoted(written)}. Write it as 2024-05-10 or 2024-05-10T14:30.`);
}

function keywordLine(head: readonly string[], name: string | undefined, body: string, lexicon: Lexicon): Line {
  const [keyword, option] = head;
  if (keyword === "dct") return { kind: "dct", dct: dctOf(body) };
  if (keyword === "example")
    return { kind: "example", example: { ...bracedText(body), domain: domainNamed(option ?? "news") } };
  if (keyword === "cue") {
    if (!(CUE_KINDS as readonly string[]).includes(option))
      throw new InputError(unknownName("cue", option ?? "", CUE_KINDS));
    return { kind: "cue", cue: option, words: body.split(/[,|]/).flatMap((word) => folded(word.trim()) || []) };
  }
  if (body === "") throw new InputError("nothing follows the colon, so this line matches nothing.");
  if (keyword === "always") return { kind: "always", names: body };
  const isPlain = keyword === "never" && (option ?? name) === undefined && !/[<>()?"=]|#[a-z]/.test(body);
  return isPlain ? { kind: "never", names: body } : { kind: "rule", rule: ruleOf(head, name, body, lexicon) };
}

/** `name = date`. A colon, tab, semicolon or comma serves too, as in YAML or a spreadsheet's export. */
export function equationOf(text: string): Extract<Line, { kind: "equation" }> {
  const at = text.includes("=") ? text.indexOf("=") : text.search(/[:\t;,]/);
  const unquoted = (cell: string): string => cell.trim().replace(/^"([^"]*)"$/, "$1");
  const [names, right] = [unquoted(text.slice(0, Math.max(0, at))), unquoted(text.slice(at + 1).replace(/[,;]$/, ""))];
  if (names === "")
    throw new InputError(`a line needs a name and a date, or a phrase and what it means. ${DATE_EXAMPLE}`);
  if (right === "") throw new InputError(`${quoted(names)} has no meaning: nothing follows it. ${DATE_EXAMPLE}`);
  return { kind: "equation", names, right };
}

export function lineOf(text: string, lexicon: Lexicon): Line {
  if (text.includes("\u001b")) throw new InputError("this line holds a terminal's colour code. Remove it.");
  const phrase = PHRASE_LINE.exec(text);
  if (phrase !== null) return { kind: "phrase", name: phrase[1].toLowerCase(), form: formOf(phrase[2], lexicon) };
  const [, written, name, body] = /^([a-z]+(?: +[a-z][a-z=-]*){0,4}) *(?:,([^:=]*))?:(.*)$/is.exec(text) ?? [];
  const head = written?.toLowerCase().split(/ +/) ?? [];
  // "Off day: 3 May" is a named date.
  const hasOptions = head.slice(1).every((word) => word.includes("=") || head[0] === "example" || head[0] === "cue");
  if (KEYWORDS.includes(head[0]) && hasOptions) return keywordLine(head, name, body.trim(), lexicon);
  const looksLikeRule =
    written !== undefined && (body.includes("=>") || body.includes("{") || (name !== undefined && body.includes("<")));
  if (
    looksLikeRule ||
    (head.length === 1 && head[0].length > 3 && closestName(head[0], ["never"]) && head[0][0] === "n")
  ) {
    throw new InputError(unknownName("kind of line", head[0], KEYWORDS));
  }
  if (text.includes("=>")) {
    const [names, meaning = ""] = around(text, "=>");
    if (names.includes("<"))
      throw new InputError('a rule needs a verdict before its pattern, as in "sure: <number> sleeps => …".');
    return { kind: "feast", names, meaning: parseMeaning(meaning) };
  }
  const equation = equationOf(text);
  if (!/<[^<>\s]+>/.test(text)) return equation;
  const replacement = equation.right.replace(PLACEHOLDER, (item) => item.toLowerCase());
  return { kind: "rewrite", rewrite: { pattern: parsePattern(equation.names, lexicon), replacement } };
}
