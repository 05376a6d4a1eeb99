// Compiles a pack's files, or a user's rules over a compiled pack. It runs nothing that a file says.
import { InputError, type Place } from "../../base/errors.js";
import { evaluate, NO_MEANING } from "../operations/evaluate.js";
import { isTime } from "../operations/operation.js";
import { MOST_TOKENS } from "../parse/automaton.js";
import { Grammar } from "../parse/grammar.js";
import { checkingLine, PatternChecker } from "./check.js";
import { Equations } from "./equations.js";
import { EXAMPLE_DCT, type Example } from "./examples.js";
import { KindChecker } from "./kinds.js";
import { equationOf, type Line, lineOf, PHRASE_LINE } from "./lines.js";
import {
  type Form,
  hasMeaning,
  itemsOf,
  type Pack,
  type Pattern,
  patternsOf,
  type Settings,
  takesPartInFinding,
  wordsUnder,
} from "./pack.js";
import { type Source, statementsOf } from "./statements.js";
import { Respeller } from "./unaccented.js";

export interface RulesSource extends Source {
  /** A holidays file: every line is `name = date`. */
  readonly datesOnly?: boolean;
}

export interface Compiled {
  readonly pack: Pack;
  readonly examples: readonly Example[];
}

type PlacedLine = Line & { readonly place: Place; readonly datesOnly: boolean };

/** Renames a user's phrases that only happen to have the names of a pack's: `<result>` becomes `<your-result>`. */
function setApart(statement: string, names: ReadonlySet<string>): string {
  if (names.size === 0 || statement.startsWith("example")) return statement;
  return statement.replace(/<([^<>\s]+)(?=(?: [1-9])?>)/g, (opening, name: string) =>
    names.has(`<${name}>`) ? `<your-${name}` : opening,
  );
}

function linesOf(sources: readonly RulesSource[], base: Pack): PlacedLine[] {
  const { lexicon } = new Grammar(base);
  const statements = sources.flatMap(({ datesOnly = false, ...source }) =>
    statementsOf(source, !datesOnly).map((statement) => ({ ...statement, datesOnly })),
  );
  const defined = new Set(statements.map(({ text }) => PHRASE_LINE.exec(text)?.[1]));
  const clashes = new Set(base.closedPhrases?.filter((name) => defined.has(name)));
  return statements.map(({ text, place, datesOnly }) => {
    const line = checkingLine(place, () => (datesOnly ? equationOf(text) : lineOf(setApart(text, clashes), lexicon)));
    return { ...line, place, datesOnly };
  });
}

function patternsIn(line: Line): Pattern[] {
  if (line.kind === "rule") return patternsOf(line.rule);
  return line.kind === "phrase" ? [line.form.pattern] : line.kind === "rewrite" ? [line.rewrite.pattern] : [];
}

/** The lines with their words also as they are typed without accents, if the language is. */
function withPlainSpellings(lines: PlacedLine[], base: Pack): PlacedLine[] {
  const { unaccented } = base.settings;
  if (unaccented === undefined) return lines;
  const words = new Respeller([...base.words, ...lines.flatMap(patternsIn).flatMap(itemsOf)], unaccented);
  const listed = [...Object.values(base.cues), ...lines.map((line) => (line.kind === "cue" ? line.words : []))];
  const cues = new Respeller(listed.flat(), unaccented);
  // An ending without its accent is another ending: "-ó" is a past tense, and "-o" is not.
  const spelled = (cue: string): string[] => (/^-|\*/.test(cue) ? [cue] : [cue, ...cues.spellingsOf(cue)]);
  return lines.map((line) => {
    if (line.kind === "phrase") return { ...line, form: words.form(line.form) };
    if (line.kind === "rule") return { ...line, rule: words.rule(line.rule) };
    if (line.kind === "rewrite") return { ...line, rewrite: words.form(line.rewrite) };
    return line.kind === "cue" ? { ...line, words: line.words.flatMap(spelled) } : line;
  });
}

function examplesOf(lines: readonly PlacedLine[]): Example[] {
  const dcts = new Map<string | undefined, string>();
  return lines.flatMap((line) => {
    if (line.kind === "dct") dcts.set(line.place.file, line.dct);
    return line.kind === "example"
      ? { ...line.example, place: line.place, dct: dcts.get(line.place.file) ?? EXAMPLE_DCT }
      : [];
  });
}

/** The pack with all but its fixed phrases, which need the rest in order to be read. */
function withRules(base: Pack, lines: readonly PlacedLine[], own: boolean): Pack {
  const phrases: Record<string, Form[]> = Object.fromEntries(
    Object.entries(base.phrases).map(([name, forms]) => [name, [...forms]]),
  );
  const cues: Record<string, readonly string[]> = { ...base.cues };
  for (const line of lines) {
    if (line.kind === "cue") cues[line.cue] = [...(cues[line.cue] ?? []), ...line.words];
    if (line.kind === "phrase" && phrases[line.name]?.push(line.form) === undefined) phrases[line.name] = [line.form];
  }
  const added = lines.flatMap((line) => (line.kind === "rule" ? line.rule : []));
  const [rules, ownRules] = own
    ? [base.rules, [...added, ...base.ownRules]]
    : [[...base.rules, ...added], base.ownRules];
  const rewrites = [...base.rewrites, ...lines.flatMap((line) => (line.kind === "rewrite" ? line.rewrite : []))];
  const patterns: Pattern[] = [
    "<glued>",
    ...[...rules, ...ownRules].filter(takesPartInFinding).flatMap(patternsOf),
    ...rewrites.map(({ pattern }) => pattern),
  ];
  return { ...base, phrases, cues, rules, ownRules, rewrites, words: wordsUnder(patterns, phrases) };
}

function check(pack: Pack, base: Pack, lines: readonly PlacedLine[]): void {
  const places = new Map(lines.flatMap((line) => (line.kind === "phrase" ? [[line.form, line.place] as const] : [])));
  const patterns = new PatternChecker(pack.phrases, (form) => places.get(form));
  const kinds = new KindChecker(pack, (form) => places.get(form));
  const each = (run: (line: PlacedLine) => unknown): void => {
    for (const line of lines) checkingLine(line.place, () => run(line));
  };
  each((line) => line.kind === "phrase" && patterns.measure(line.name));
  // Words added to a phrase make the pack's own rules larger.
  const addition = lines.findLast((line) => line.kind === "phrase" && Object.hasOwn(base.phrases, line.name));
  for (const rule of addition === undefined ? [] : base.rules.filter(takesPartInFinding)) {
    checkingLine(addition?.place, () =>
      patternsOf(rule).map((pattern) => patterns.checkWhole(pattern, true, MOST_TOKENS)),
    );
  }
  each((line) => {
    if (line.kind === "rewrite") patterns.checkWhole(line.rewrite.pattern, true, MOST_TOKENS);
    if (line.kind === "feast") kinds.checkRule({ pattern: ["sequence"], meaning: line.meaning });
    if (line.kind === "phrase") kinds.ofPhrase(line.name);
    if (line.kind === "phrase" && Object.hasOwn(base.phrases, line.name)) kinds.checkAddition(line.name, line.form);
    if (line.kind !== "rule") return;
    for (const pattern of patternsOf(line.rule))
      patterns.checkWhole(pattern, takesPartInFinding(line.rule), MOST_TOKENS);
    if (hasMeaning(line.rule)) kinds.checkRule(line.rule);
  });
}

function withFixedPhrases(pack: Pack, lines: readonly PlacedLine[], own: boolean): Pack {
  const equations = new Equations(pack, own);
  for (const line of lines) {
    checkingLine(line.place, () => {
      if (line.kind === "equation") equations.addEquation(line.names, line.right, line.datesOnly);
      if (line.kind === "never") equations.addNever(line.names);
      if (line.kind === "always") equations.addAlways(line.names);
      if (line.kind === "rewrite") equations.checkRewrite(line.rewrite);
      if (line.kind !== "feast") return;
      const date = evaluate(line.meaning, undefined, {
        words: () => line.names,
        namesEvent: () => false,
        settings: pack.settings,
      });
      if (date === NO_MEANING || !isTime(date)) throw new InputError("this gives no date in each year.");
      equations.addFeast(line.names, date);
    });
  }
  return { ...pack, fixedPhrases: [...pack.fixedPhrases, ...equations.phrases] };
}

function compile(base: Pack, sources: readonly RulesSource[], own: boolean): Compiled {
  const lines = withPlainSpellings(linesOf(sources, base), base);
  const pack = withRules(base, lines, own);
  check(pack, base, lines);
  return { pack: withFixedPhrases(pack, lines, own), examples: examplesOf(lines) };
}

export function compilePack(settings: Settings, sources: readonly Source[]): Compiled {
  const empty = { settings, phrases: {}, rules: [], ownRules: [], rewrites: [], fixedPhrases: [], words: [], cues: {} };
  return compile(empty, sources, false);
}

/** The holidays of a region's file, which may use those of its pack. */
export function compileHolidays(pack: Pack, source: Source): Pack["fixedPhrases"] {
  const lines = linesOf([source], pack);
  const other = lines.find(({ kind }) => kind !== "equation" && kind !== "feast");
  if (other !== undefined) throw new InputError("a region's file can hold only holidays.", other.place);
  return withFixedPhrases(pack, lines, false).fixedPhrases.slice(pack.fixedPhrases.length);
}

/** Lays a user's files over a pack. */
export function compileRules(pack: Pack, sources: readonly RulesSource[]): Compiled {
  return compile(pack, sources, true);
}
