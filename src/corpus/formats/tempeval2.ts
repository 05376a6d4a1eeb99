// TempEval-2's tables. Each row names a token by its document, sentence and number. The reader is given the table of
// tokens, and finds the others beside it.
import { basename, dirname, join } from "node:path";
import { InputError, type Place } from "../../base/errors.js";
import { groupBy } from "../../base/group.js";
import { getOrAdd } from "../../base/memo.js";
import { readText } from "../../text/decode.js";
import { byPosition, type Document, type Span, type Token } from "../../text/document.js";
import { TEMPEVAL2_DATES, TEMPEVAL2_TABLE, TEMPEVAL2_TOKENS } from "../companions.js";
import { filesIn } from "../walk.js";
import { creationTime } from "./dates.js";
import { attributesOf, type Input, linesOf, type Part, type ReadContext, spanOver } from "./format.js";
import { TokenText } from "./tokens.js";

interface TokenRow {
  readonly document: string;
  readonly sentence: number;
  readonly token: number;
  /** What follows the token's number. */
  readonly rest: string;
  readonly place: Place;
}

// The corpus itself has spaces for some of its tabs.
const WITH_TABS = /^([^\t]+)\t(\d+)\t(\d+)(?:\s+(.*))?$/s;
const WITH_SPACES = /^(\S+)\s+(\d+)\s+(\d+)(?:\s+(.*))?$/s;

function rowsOf(text: string, file: string): TokenRow[] {
  const rows: TokenRow[] = [];
  for (const [content, line] of linesOf(text)) {
    const row = content.trim();
    if (row === "") continue;
    const [, document, sentence, token, rest = ""] = WITH_TABS.exec(row) ?? WITH_SPACES.exec(row) ?? [];
    if (document === undefined) {
      const wanted = "a document's name, a sentence's number and a token's number, with tabs between them";
      throw new InputError(`each row must start with ${wanted}.`, { file, line });
    }
    rows.push({ document: document.trim(), sentence: +sentence, token: +token, rest, place: { file, line } });
  }
  return rows;
}

const keyOf = ({ document, sentence, token }: TokenRow): string => `${document}\t${sentence}\t${token}`;

/** A token's place in its document's text, and among its tokens. It has none if its sentence is skipped. */
type Placed = { readonly extent: Token; readonly index: number } | undefined;

function tokenized(id: string, rows: readonly TokenRow[], placed: Map<string, Placed>, context: ReadContext): Document {
  const text = new TokenText(context);
  const inOrder = rows.toSorted((a, b) => a.sentence - b.sentence || a.token - b.token);
  let index = 0;
  for (const sentence of groupBy(inOrder, (row) => row.sentence).values()) {
    const tokens = text.add(sentence.map(({ rest }) => ({ form: rest })))?.tokens;
    for (const [i, row] of sentence.entries()) {
      if (row.rest === "") throw new InputError("this row has no token. Write it in the fourth column.", row.place);
      if (placed.has(keyOf(row))) throw new InputError("an earlier row has the same numbers. Remove one.", row.place);
      placed.set(keyOf(row), tokens && { extent: tokens[i], index: index++ });
    }
  }
  return text.take(id);
}

interface Timex {
  readonly document: string;
  readonly tokens: NonNullable<Placed>[];
  readonly attributes: Record<string, string>;
}

/** After the token come `timex3`, the expression's id and `1`; then, in the table of attributes, a name and a value. */
function fieldsOf(row: TokenRow): { readonly key: string; readonly name?: string; readonly value: string } {
  const [, id, name, value = ""] = /^\S+\s+(\S+)\s+\d+(?:\s+(\S+)(?:\s+(.*))?)?$/s.exec(row.rest) ?? [];
  if (id === undefined) throw new InputError('"timex3", an id and "1" must follow the token\'s number.', row.place);
  return { key: `${row.document}\t${id}`, name: name === "val" ? "value" : name, value };
}

function timexesOf(extents: TokenRow[], attributes: TokenRow[], placed: ReadonlyMap<string, Placed>): Timex[] {
  const timexes = new Map<string, Timex>();
  for (const row of extents) {
    if (!placed.has(keyOf(row))) {
      const token = `token ${row.token} in sentence ${row.sentence} of "${row.document}"`;
      throw new InputError(`there is no ${token}. The tables may be of different releases.`, row.place);
    }
    const timex = getOrAdd(timexes, fieldsOf(row).key, (): Timex => ({ ...row, tokens: [], attributes: {} }));
    const token = placed.get(keyOf(row));
    if (token !== undefined && !timex.tokens.includes(token)) timex.tokens.push(token);
  }
  for (const row of attributes) {
    const { key, name, value } = fieldsOf(row);
    const timex = timexes.get(key);
    if (timex === undefined) throw new InputError("timex-extents.tab has no expression with this id.", row.place);
    if (name === undefined) throw new InputError("this row names no attribute, such as type or val.", row.place);
    if ((timex.attributes[name] ?? value) !== value) {
      throw new InputError(`an earlier row gives this expression another ${name}. Remove one.`, row.place);
    }
    timex.attributes[name] = value;
  }
  return [...timexes.values()].filter(({ tokens }) => tokens.length > 0);
}

function spanOf({ tokens, attributes }: Timex): Span {
  const parts: Part[] = [];
  let previous = Number.NaN;
  for (const { extent, index } of tokens.toSorted((a, b) => a.index - b.index)) {
    const start = index === previous + 1 ? parts.pop()?.[0] : undefined;
    parts.push([start ?? extent.start, extent.end]);
    previous = index;
  }
  return spanOver(parts, attributesOf(attributes));
}

/** The test data keeps its creation times in the folder above. */
function creationTimes(folder: string, context: ReadContext): Map<string, string | undefined> {
  const listsIn = (path: string): string[] => filesIn(path).filter((file) => TEMPEVAL2_DATES.test(basename(file)));
  const beside = listsIn(folder);
  const dates = new Map<string, string | undefined>();
  for (const file of (beside.length > 0 ? beside : listsIn(join(folder, ".."))).sort()) {
    for (const [content, line] of linesOf(readText(file, context.encoding, context.warn))) {
      if (content.trim() === "") continue;
      const [, id, date] = /^([^\t]+)\t(.*)$/.exec(content.trim()) ?? /^(\S+)\s*(.*)$/.exec(content.trim()) ?? [];
      dates.set(
        id.trim(),
        creationTime(date.trim(), context, () => ({ file, line })),
      );
    }
  }
  return dates;
}

export function read({ file, text }: Input, context: ReadContext): Document[] {
  if (TEMPEVAL2_TABLE.test(basename(file))) {
    throw new InputError(`this table has no text. Give its folder, with ${TEMPEVAL2_TOKENS} in it.`, { file });
  }
  const placed = new Map<string, Placed>();
  const byDocument = groupBy(rowsOf(text, file), (row) => row.document);
  const documents = Array.from(byDocument, ([id, rows]) => tokenized(id, rows, placed, context));

  const tables = filesIn(dirname(file)).filter((other) => TEMPEVAL2_TABLE.test(basename(other)));
  const isNamed = (other: string, name: string): boolean => basename(other).toLowerCase() === name;
  const [extents, attributes] = ["timex-extents.tab", "timex-attributes.tab"].map((name) => {
    if (context.textOnly) return [];
    const table = tables.find((other) => isNamed(other, name));
    const rows = table === undefined ? [] : rowsOf(readText(table, context.encoding, context.warn), table);
    if (rows.length === 0) context.warn(`${file}: ${name} beside it is ${table === undefined ? "missing" : "empty"}.`);
    return rows;
  });
  for (const other of tables) if (!/^timex-/i.test(basename(other))) context.unread?.note(other, basename(other));

  const timexes = groupBy(timexesOf(extents, attributes, placed), (timex) => timex.document);
  const dates = creationTimes(dirname(file), context);
  const undated = documents.filter(({ id }) => !dates.has(id));
  if (undated.length > 0) {
    context.warn(
      `${file}: no dct.tab gives the creation times of some documents, such as "${undated[0].id}" (${undated.length}).`,
    );
  }
  return documents.map((document) => {
    const dct = dates.get(document.id);
    return { ...document, ...(dct && { dct }), spans: (timexes.get(document.id) ?? []).map(spanOf).sort(byPosition) };
  });
}
