import type { Uncovered } from "../analysis/expansion.js";
import type { CorpusStats, Stats } from "../analysis/stats.js";
import { isTimeType, type Lexicon, type TokenType } from "../text/lexicon/types.js";
import type { Table } from "./table.js";
import { tableDrawer } from "./tables.js";
import type { TerminalStyle } from "./terminal.js";
import { DASH, percent } from "./wording.js";

/** Figure 1 of the paper stops here. */
export const LONGEST = 8;
const TOP_TAGS = 10;

type Row = readonly (string | number)[];

/** The first heading is that of the rows' names. */
function plainTable(title: string, [stub, ...headings]: Row, rows: readonly Row[], ...notes: string[]): Table {
  const cellOf = (value: string | number) => ({
    text: typeof value === "number" ? value.toLocaleString("en-US") : value,
  });
  const lines = rows.map(([name, ...values]) => ({ names: [String(name)], cells: values.map(cellOf) }));
  const columns = headings.map((heading) => ({ path: [String(heading)] }));
  return { title, stubs: [String(stub)], columns, sections: [lines], notes };
}

/** The share of expressions with at most one word, two words, and so on. */
export function cumulativeShares({ lengths, expressions }: CorpusStats): (number | null)[] {
  let sum = 0;
  return Array.from({ length: LONGEST }, (_, index) => {
    sum += lengths[index] ?? 0;
    return expressions === 0 ? null : sum / expressions;
  });
}

function posTable({ name, pos }: CorpusStats): Table {
  const total = pos.reduce((sum, { inExpressions }) => sum + inExpressions, 0);
  const rows = pos
    .slice(0, TOP_TAGS)
    .map(({ tag, inExpressions: count, inText }) => [tag, count, percent(count / total), percent(count / inText)]);
  const headings = ["Tag", "Words", "% of expression words", "% of the tag's words"];
  return plainTable(`POS tags in the expressions of ${name} (finding 4)`, headings, rows);
}

function overlapTable({ corpora, overlap: { shared, inAny, inSeveral, inAll } }: Stats): Table {
  return plainTable(
    "Distinct time tokens that corpora share (finding 3)",
    ["Corpus", ...corpora.map(({ name }) => name)],
    corpora.map(({ name }, index) => [name, ...shared[index]]),
    `Of ${inAny} distinct time tokens, ${inSeveral} are in two corpora or more, and ${inAll} are in all.`,
  );
}

/** Table 2 of Miller et al. 2015. */
function classTables({ corpora }: Stats): Table[] {
  const names = [...new Set(corpora.flatMap(({ types }) => types.map(({ type }) => type)))];
  const rows = names.map((name) => [
    name,
    ...corpora.map(({ types }) => types.find(({ type }) => type === name)?.count ?? 0),
  ]);
  const headings = ["Class", ...corpora.map(({ name }) => name)];
  return rows.length === 0 ? [] : [plainTable("Expressions of each class", headings, rows)];
}

/** Tables 1 to 3 of Zhong et al. 2017, the figures of its Figure 1, and its POS distribution. */
export function statsTables(stats: Stats): Table[] {
  const { corpora } = stats;
  const perCorpus = (title: string, headings: Row, cells: (one: CorpusStats) => Row, ...notes: string[]): Table =>
    plainTable(
      title,
      ["Corpus", ...headings],
      corpora.map((one) => [one.name, ...cells(one)]),
      ...notes,
    );
  return [
    perCorpus(
      "Size",
      ["Documents", "Words", "Expressions"],
      (one) => [one.documents, one.words, one.expressions],
      "Words include punctuation.",
      ...new Set(corpora.flatMap(({ notice }) => notice ?? [])),
    ),
    ...classTables(stats),
    perCorpus(
      "Percentage of expressions with at most so many words (finding 1)",
      Array.from({ length: LONGEST }, (_, index) => index + 1),
      (one) => cumulativeShares(one).map((share) => percent(share)),
    ),
    perCorpus("Time tokens and length (finding 2)", ["% with a time token", "Mean length"], (one) => [
      percent(one.withTimeToken, 2),
      one.meanLength?.toFixed(2) ?? DASH,
    ]),
    perCorpus(
      "Vocabulary of expressions (finding 3)",
      ["Distinct words", "Distinct time tokens"],
      (one) => [one.distinctWords, one.timeTokens.length],
      "Numerals are left out, and the variants of a time token count once.",
    ),
    ...(corpora.length > 1 ? [overlapTable(stats)] : []),
    ...corpora.filter(({ pos }) => pos.length > 0).map(posTable),
  ];
}

export function uncoveredTable(words: readonly Uncovered[], corpus: string): Table {
  return plainTable(
    `Words in the expressions of ${corpus} that the lexicon does not cover`,
    ["Word", "Count", "Outside", "Ambiguity", "Suggested type", "Gain"],
    words.map(({ word, count, outside, ambiguity, type, marks, gain }) => [
      word,
      count,
      outside,
      `${percent(ambiguity, 0)}%`,
      [type, ...marks].join(" "),
      gain,
    ]),
    "Ambiguity is the share of the word's uses that lie outside expressions.",
    "Gain is the number of strict errors that the entry alone saves on these documents.",
  );
}

/** How many phrases and patterns a lexicon has of each kind, as in the paper's Table 5. */
export function sizeOf(name: string, lexicon: Lexicon) {
  const count = (fits: (type: TokenType) => boolean): number =>
    lexicon.reduce((sum, { type, phrases }) => sum + (fits(type) ? Math.max(1, phrases.length) : 0), 0);
  const [timeTokens, numerals, blocked] = [
    isTimeType,
    (type: TokenType) => type === "NUMERAL",
    (type: TokenType) => type === "NONE",
  ].map(count);
  return { name, timeTokens, modifiers: count(() => true) - timeTokens - numerals - blocked, numerals, blocked };
}

export function sizeTable(sizes: readonly ReturnType<typeof sizeOf>[]): Table {
  const rows = sizes.map((one) => [one.name, one.timeTokens, one.modifiers, one.numerals, one.blocked]);
  const headings = ["Lexicon", "Time tokens", "Modifiers", "Numerals", "Blocked"];
  return plainTable("Entries of each lexicon", headings, rows, "Each phrase or pattern counts once.");
}

export async function drawTables(
  tables: readonly Table[],
  format: string,
  style: TerminalStyle = { width: 80, color: false },
): Promise<string> {
  const draw = await tableDrawer(format);
  return tables.map((table) => draw(table, style)).join("\n");
}
