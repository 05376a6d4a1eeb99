// Which column of a token file holds what: as named by the user, by a header or by the task, or else as its tags show.
import { InputError } from "../../base/errors.js";
import { unknownName } from "../../base/suggest.js";
import { HEADERS, type TokenTable } from "./conll-rows.js";
import { isPrefixed, PHRASE, type Tagging, taggingOf } from "./conll-tags.js";
import { plainHeader } from "./csv-header.js";
import type { ReadContext } from "./format.js";
import { KNOWN_POS, share } from "./tokens.js";

export interface LabelColumn extends Tagging {
  readonly index: number;
}

/** Columns are counted from 0. */
export interface Layout {
  readonly token: number;
  readonly pos?: number;
  readonly label?: LabelColumn;
  readonly value?: number;
  /** Columns whose cell changes where a sentence or a document starts. */
  readonly sentence?: number;
  readonly document?: number;
  /** Other columns that mark spans. */
  readonly others: readonly LabelColumn[];
}

type Sample = readonly (readonly string[])[];

const SAMPLE_ROWS = 5000;
const ONTONOTES = { token: 3, pos: 4, label: 10 };

/** Scores, counts or offsets. */
const isNumbers = ({ labels }: Tagging): boolean => labels.every((label) => /^-?\d+([.,]\d+)?$/.test(label));
/** Twitter's parts of speech, among which O is a pronoun. */
const isLetters = ({ labels }: Tagging): boolean => labels.length > 2 && labels.every(({ length }) => length === 1);

/** The first rows; and more, for as long as a column has shown nothing but `O`. */
function sampleOf({ blocks, width, isOntoNotes }: TokenTable): Sample {
  const rows: (readonly string[])[] = [];
  let silent = Array.from({ length: width }, (_, i) => i);
  for (const block of blocks()) {
    if (rows.length > SAMPLE_ROWS && silent.length === 0) break;
    if (!Array.isArray(block)) continue;
    const fitting = block.map(({ cells }) => cells).filter(({ length }) => isOntoNotes || length >= width);
    const stillSilent = silent.filter((i) => fitting.every((cells) => /^[O*]$/.test(cells[i] ?? "")));
    if (rows.length > SAMPLE_ROWS && stillSilent.length === silent.length) continue;
    silent = stillSilent;
    for (const cells of fitting) rows.push(cells);
  }
  return rows;
}

/** Whether the first column counts the tokens of each sentence, a stray cell or blank line aside. */
function isNumbered(rows: Sample): boolean {
  const numbers = rows.map(([first]) => Number(first || Number.NaN));
  const follows = (i: number): boolean => numbers[i] === numbers[i - 1] + 1;
  const indices = [...numbers.keys()];
  return indices.some(follows) && share(indices, (i) => follows(i) || numbers[i] === 0 || numbers[i] === 1) > 0.7;
}

function namedColumn(role: "token" | "label" | "value" | "pos", table: TokenTable, file: string, context: ReadContext) {
  const given = context.columns?.[role];
  const { header, width, isOntoNotes } = table;
  if (given === undefined) return undefined;
  if (/^[1-9]\d*$/.test(given)) {
    // Lines without a value may end before its column.
    if (isOntoNotes || Number(given) <= width + Number(role === "value")) return Number(given) - 1;
    throw new InputError(`there is no column ${given} for the ${role}: the last is ${width}.`, { file });
  }
  const index = header?.findIndex((name) => plainHeader(name) === plainHeader(given)) ?? -1;
  if (index !== -1) return index;
  if (header !== undefined) throw new InputError(unknownName("column", given, header), { file });
  throw new InputError(`no row names a column "${given}". Give --${role}-column a number, counted from 1.`, { file });
}

/**
 * Whether `inner` marks spans inside those of `outer`, as GermEval's last column does. A system's tags beside the gold
 * ones are told from that by repeating most of them.
 */
function isNested(inner: LabelColumn, outer: LabelColumn, rows: Sample, numbered: boolean): boolean {
  if (inner.style === "bare" || outer.style === "bare") return false;
  const marked = [...rows.keys()].filter((row) => rows[row][inner.index] !== "O");
  if (marked.length === 0) return numbered;
  if (share(outer.labels, (label) => PHRASE.test(label)) > 0.5) return false;
  const agrees = (row: number): boolean => rows[row]?.[outer.index] === rows[row]?.[inner.index];
  const repeats = (row: number): boolean =>
    agrees(row) && (agrees(row + 1) || !rows[row + 1][outer.index].startsWith("I"));
  const isInside = share(marked, (row) => rows[row][outer.index] !== "O") >= (numbered ? 0.5 : 0.95);
  return isInside && share(marked, repeats) < 0.5;
}

export function findLayout(table: TokenTable, file: string, context: ReadContext): Layout {
  const { task, warn } = context;
  const rows = sampleOf(table);
  const numbered = table.width > 2 && isNumbered(rows);
  const cellsOf = (index: number): string[] => rows.map((cells) => cells[index] ?? "");
  const columnAt = (index: number): LabelColumn => ({ index, ...taggingOf(cellsOf(index)) });
  const headed = (role: keyof typeof HEADERS): number | undefined => {
    const index = table.header?.findIndex((name) => HEADERS[role].test(plainHeader(name))) ?? -1;
    return index === -1 ? undefined : index;
  };
  const [givenToken, givenLabel, givenValue, givenPos] = (["token", "label", "value", "pos"] as const).map((role) =>
    namedColumn(role, table, file, context),
  );
  const fixed: Partial<typeof ONTONOTES> = table.isOntoNotes ? ONTONOTES : {};
  const token = givenToken ?? fixed.token ?? headed("token") ?? Number(numbered);
  const [value, sentence, document] = [givenValue ?? headed("value"), headed("sentence"), headed("document")];
  const namedPos = givenPos ?? fixed.pos ?? headed("pos");
  const taken = [token, value, sentence, document, namedPos, givenLabel];
  const free = Array.from({ length: table.isOntoNotes ? 0 : table.width }, (_, index) => index)
    .filter(
      (index) => (index > token || givenToken !== undefined || table.header !== undefined) && !taken.includes(index),
    )
    .map(columnAt);

  const wantsSpans = task === "timex" || task === "entities";
  const posShare = ({ index }: LabelColumn): number => share(cellsOf(index), (cell) => KNOWN_POS.test(cell));
  const isPos = (column: LabelColumn): boolean => !column.hasO && posShare(column) > (wantsSpans ? 0.9 : 0.5);
  const filled = free.filter(({ labels, hasO }) => hasO || labels.some((label) => label !== "-X-"));
  const tags = filled.filter((column) => !isPos(column));
  // With --task pos, the first column that could hold the parts of speech does, even if O is one of them.
  const lacksPos = task === "pos" && namedPos === undefined && tags.length === filled.length;
  const isUnlabelled = ({ labels }: LabelColumn): boolean => tags.length === 1 && !labels.some(isPrefixed);
  const posCandidate = lacksPos ? tags.find((column) => column.style === "bare" || isUnlabelled(column)) : undefined;
  const candidates = tags.filter((column) => column !== posCandidate);
  const schemed = candidates.filter(({ style }) => style !== "bare");
  const bare = candidates.filter(({ style }) => style === "bare");

  function guessedLabel(): LabelColumn | undefined {
    let chosen = schemed.at(-1);
    for (const outer of schemed.slice(0, -1).reverse()) {
      if (chosen !== undefined && isNested(chosen, outer, rows, numbered)) chosen = outer;
    }
    const later = bare.filter(({ index }) => index > (schemed.at(-1)?.index ?? -1));
    const last = later.findLast((column) => !isNumbers(column)) ?? (chosen === undefined ? later.at(-1) : undefined);
    if (last === undefined) return chosen;
    if (last.hasO && (wantsSpans || !isLetters(last))) return last;
    const hasOwn = chosen !== undefined && !chosen.labels.some((label) => PHRASE.test(label));
    return wantsSpans && !hasOwn ? last : (chosen ?? later.findLast((column) => column.hasO && !isLetters(column)));
  }
  // A header such as "tag" may stand over parts of speech.
  const headedLabel = filled.find((column) => column.index === headed("label") && column !== posCandidate);
  const namedLabel = givenLabel ?? fixed.label ?? (headedLabel && !isPos(headedLabel) ? headedLabel.index : undefined);
  const label = namedLabel === undefined ? guessedLabel() : columnAt(namedLabel);

  const rest = filled.filter(({ index }) => index !== label?.index);
  const known = rest.findLast((column) => posShare(column) > 0.5);
  const unknown = posCandidate ?? (label === undefined ? bare[0] : undefined);
  const pos = namedPos ?? (known ?? unknown)?.index;
  if (task === undefined && unknown !== undefined && pos === unknown.index && !context.textOnly) {
    warn(`${file}: column ${pos + 1} was read as parts of speech. If it holds labels, give --task entities.`);
  }
  // Before the labels, a column of words is a lemma or another feature.
  const isAnnotation = (column: LabelColumn): boolean =>
    column.style !== "bare" ||
    (column.index > (label?.index ?? Infinity) && !isNumbers(column)) ||
    (column.hasO && givenLabel !== undefined);
  const others = rest.filter((column) => column.index !== pos && column.labels.length > 0 && isAnnotation(column));
  return { token, pos, label, value, sentence, document, others };
}
