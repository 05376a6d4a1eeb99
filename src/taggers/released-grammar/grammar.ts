// Reads a stored grammar. Each line is `NAME = pattern` or `verdict, name: left << pattern >> right`.
import { once } from "../../base/memo.js";
import { Automaton } from "../../core/parse/automaton.js";
import { DOMAINS, type Domain } from "../../text/document.js";
import { parsePattern, type SymbolPattern, stepOf } from "./pattern.js";
import { Scanner, SHAPES } from "./scanner.js";
import { hashOf, Vocabulary } from "./vocabulary.js";

const VERDICTS = ["sure", "likely", "maybe", "off", "never"] as const;
export type Verdict = (typeof VERDICTS)[number];

/** Tests the tokens from one outwards. */
type Context = (tokens: Scanner, from: number) => boolean;

export interface Rule {
  readonly name: string;
  readonly hash: number;
  readonly verdicts: Readonly<Record<Domain, Verdict>>;
  readonly left?: Context;
  readonly right?: Context;
}

export interface Grammar {
  readonly rules: readonly Rule[];
  readonly automaton: Automaton;
  readonly tokens: Scanner;
  /** By symbol, the hash of the first class of `CLASSES` that holds it, or 0. Features see the class and not the word. */
  readonly classes: Int32Array;
}

const DEFINITION = /^([A-Z_]+) = (.*)$/;
const RULE = /^([a-z =]+), ([^:]+): (?:(.*) << )?(.*?)(?: >> (.*))?$/;
const NAME = /^[A-Z_]+$/;

function verdictsOf(source: string): Rule["verdicts"] {
  const [usual, ...others] = source.split(" ");
  const entries = DOMAINS.map((domain) => {
    const verdict = others.find((other) => other.startsWith(`${domain}=`))?.slice(domain.length + 1) ?? usual;
    if (!VERDICTS.includes(verdict as Verdict)) throw new Error(`"${verdict}" is not a verdict`);
    return [domain, verdict];
  });
  return Object.fromEntries(entries);
}

function wordsIn(sources: readonly string[]): string[] {
  const items = sources.join(" ").match(/"\S"|[^\s()|?!A-Z_]+/g) ?? [];
  return items.map((item) => (item[0] === '"' ? item[1] : item));
}

/** `lines` hold one definition or rule each. */
export function grammarOf(lines: readonly string[]): Grammar {
  const definitions = new Map<string, string>();
  const stated: RegExpExecArray[] = [];
  for (const line of lines) {
    const definition = DEFINITION.exec(line);
    const rule = definition ? null : RULE.exec(line);
    if (definition) definitions.set(definition[1], definition[2]);
    else if (rule) stated.push(rule);
    else throw new Error(`this is neither a definition nor a rule: ${line}`);
  }
  const sources = [...definitions.values(), ...stated.flatMap((rule) => rule.slice(3))];
  const vocabulary = new Vocabulary([...SHAPES, ...wordsIn(sources)]);
  const symbolCount = vocabulary.names.length;

  const patterns = new Map<string, SymbolPattern>();
  function named(name: string): SymbolPattern {
    if (!NAME.test(name)) return { op: "token", symbols: vocabulary.symbolsOf(name) };
    const source = definitions.get(name);
    if (source === undefined) throw new Error(`the grammar does not define ${name}`);
    if (!patterns.has(name)) patterns.set(name, parsePattern(source, named));
    return patterns.get(name) as SymbolPattern;
  }
  function symbolsIn(name: string): ReadonlySet<number> {
    const pattern = named(name);
    if (pattern.op !== "token") throw new Error(`${name} must list single words`);
    return pattern.symbols;
  }
  function context(source: string | undefined, direction: 1 | -1): Context | undefined {
    if (source === undefined) return undefined;
    const negated = source.startsWith("!");
    const automaton = once(() => {
      const step = stepOf(parsePattern(source.slice(Number(negated)), named));
      return new Automaton([direction === 1 ? step : step.reversed()]);
    });
    return ({ symbols, count }, from) => automaton().matchesAt(symbols, count, from, direction) !== negated;
  }

  const classes = new Int32Array(symbolCount);
  for (const name of definitions.get("CLASSES")?.split(" | ") ?? []) {
    for (const symbol of symbolsIn(name)) classes[symbol] ||= hashOf(name);
  }
  return {
    rules: stated.map(([, verdicts, name, left, , right]) => ({
      name,
      hash: hashOf(name),
      verdicts: verdictsOf(verdicts),
      left: context(left, -1),
      right: context(right, 1),
    })),
    automaton: new Automaton(stated.map((rule) => stepOf(parsePattern(rule[4], named)))),
    tokens: new Scanner(vocabulary, symbolsIn("GLUED")),
    classes,
  };
}
