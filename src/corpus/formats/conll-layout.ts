// Which column of a token file holds what: as named by the user, by a header or by the task, or else as its tags show.
import { InputError } from "../../base/errors.js";
import { unknownName } from "../../base/suggest.js";
import { HEADERS, type TokenTable } from "./conll-rows.js";
import { type Tagging, taggingOf } from "./conll-tags.js";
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
const PHRASE = /^.-(NP|VP|PP|ADJP|ADVP|SBAR|PRT|CONJP|INTJ|LST|UCP)$/;

/** The first rows; and more, for as long as a column has shown nothing but `O`. */
function sampleOf({ blocks, width, isOntoNotes }: TokenTable): { rows: Sample; numbered: boolean } {
  const rows: (readonly string[])[] = [];
  let silent = Array.from({ length: width }, (_, i) => i);
  let numbered = width > 2;
  for (const block of blocks()) {
    if (rows.length > SAMPLE_ROWS && silent.length === 0) break;
    if (!Array.isArray(block)) continue;
    const fitting = block.map(({ cells }) => cells).filter(({ length }) => isOntoNotes || length >= width);
    const stillSilent = silent.filter((i) => fitting.every((cells) => /^[O*]$/.test(cells[i] ?? "")));
    if (rows.length > SAMPLE_ROWS && stillSilent.length === silent.length) continue;
    silent = stillSilent;
    const first = Number(block[0].cells[0]);
    numbered &&= first <= 1 && block.every(({ cells }, i) => cells[0] === String(first + i));
    for (const cells of fitting) rows.push(cells);
  }
  return { rows, numbered: numbered && rows.some(([first]) => first !== rows[0][0]) };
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
  const marked = rows.filter((cells) => cells[inner.index] !== "O");
  if (marked.length === 0) return numbered;
  if (outer.labels.length > 0 && share(outer.labels, (label) => PHRASE.test(label)) > 0.5) return false;
  const isInside = share(marked, (cells) => cells[outer.index] !== "O") > 0.95;
  return isInside && share(marked, (cells) => cells[outer.index] === cells[inner.index]) < 0.5;
}

export function findLayout(table: TokenTable, file: string, context: ReadContext): Layout {
  const { task, warn } = context;
  const { rows, numbered } = sampleOf(table);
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

  const posShare = ({ index }: LabelColumn): number => share(cellsOf(index), (cell) => KNOWN_POS.test(cell));
  const isPos = (column: LabelColumn): boolean => !column.hasO && posShare(column) > 0.5;
  const isFiller = ({ labels, hasO }: LabelColumn): boolean => !hasO && labels.every((label) => label === "-X-");
  const isNumbers = ({ labels }: LabelColumn): boolean => labels.every((label) => /^[\d.,-]+$/.test(label));
  const isLetters = ({ labels }: LabelColumn): boolean => labels.length > 2 && labels.every((one) => one.length === 1);
  const filled = free.filter((column) => !isFiller(column));
  const schemed = filled.filter((column) => column.style !== "bare" && !isPos(column));
  const bare = filled.filter((column) => column.style === "bare" && !isPos(column));
  const wantsSpans = task === "timex" || task === "entities";
  // With --task pos, the only column that could hold the parts of speech does.
  const posCandidate = task === "pos" && namedPos === undefined && !filled.some(isPos) ? bare[0] : undefined;
  const marking = filled.filter(
    (column) =>
      schemed.includes(column) ||
      (bare.includes(column) && column.hasO && column !== posCandidate && (wantsSpans || !isLetters(column))),
  );

  function guessedLabel(): LabelColumn | undefined {
    // A column of lemmas may hold an O too.
    const likely = marking.filter((column) => column.index > (schemed.at(-1)?.index ?? -1) || schemed.includes(column));
    let chosen = likely.at(-1);
    for (const outer of likely.slice(0, -1).reverse()) {
      if (chosen !== undefined && isNested(chosen, outer, rows, numbered)) chosen = outer;
    }
    if (!wantsSpans) return chosen;
    const last = bare.findLast((column) => !isNumbers(column)) ?? bare.at(-1);
    const isPhrases =
      chosen !== undefined && chosen.labels.length > 0 && chosen.labels.every((one) => PHRASE.test(one));
    return chosen === undefined || (isPhrases && last !== undefined && last.index > chosen.index) ? last : chosen;
  }
  // A header such as "tag" may stand over parts of speech.
  const headedLabel = filled.find((column) => column.index === headed("label") && column !== posCandidate);
  const namedLabel = givenLabel ?? fixed.label ?? (headedLabel && !isPos(headedLabel) ? headedLabel.index : undefined);
  const label = namedLabel === undefined ? guessedLabel() : columnAt(namedLabel);

  const rest = filled.filter(({ index }) => index !== label?.index);
  const known = rest.findLast((column) => posShare(column) > 0.5);
  const unknown = task === "pos" || label === undefined ? rest.find((column) => bare.includes(column)) : undefined;
  const pos = namedPos ?? (known ?? unknown)?.index;
  if (task === undefined && unknown !== undefined && pos === unknown.index && !context.textOnly) {
    warn(`${file}: column ${pos + 1} was read as parts of speech. If it holds labels, give --task entities.`);
  }
  const others = rest.filter((column) => column.index !== pos && marking.includes(column) && column.labels.length > 0);
  return { token, pos, label, value, sentence, document, others };
}
