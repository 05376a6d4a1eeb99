// Gives the spans of a document their TIMEX3 attributes.
import { type Document, type Span, withSpans } from "../text/document.js";
import { Discourse } from "./context/discourse.js";
import { NoteDiscourse } from "./context/note.js";
import { contextText } from "./context/stops.js";
import { type Expression, expressionsOf, isPartial, namesDay } from "./expressions.js";
import { describe } from "./format/describe.js";
import { instantsOf, zoneSuffix } from "./format/instants.js";
import { withSouthernNames } from "./format/seasons.js";
import { pointValue, timexType, timexValue } from "./format/value.js";
import { Hosts } from "./hosts.js";
import type { Language } from "./language.js";
import { addRelations } from "./related.js";
import { cycleOf } from "./resolve/place.js";
import { type Point, pointOfIso } from "./resolve/point.js";
import { AFTER, BEFORE, beside, type Meaning, resolve } from "./resolve/resolve.js";
import type { NormalizeSettings } from "./settings.js";
import type { Operation, TimeTree } from "./tree.js";

/** A list need not be in order. */
const NEARBY = [1.5, 1] as const;

/** An end of a range takes what it lacks from the other end: its year in "April to June 2010". */
function meaningOf(
  tree: TimeTree,
  last: Expression | undefined,
  own: Expression,
  next: Expression | undefined,
  previous: Point | undefined,
  discourse: Discourse,
  alone: (tree: Operation<"find">) => Meaning | undefined,
): Meaning | undefined {
  if (!isPartial(tree)) return resolve(tree, discourse);
  const cycle = cycleOf(tree.fields);
  const ahead = next?.link === "range" || next?.link === "list" ? next.parse?.tree : undefined;
  const saysMore = ahead?.op === "find" && (!isPartial(ahead) || (cycle === "day" && cycleOf(ahead.fields) !== "day"));
  const later = next && saysMore ? discourse.lookingAt(next.span, () => resolve(ahead, discourse)) : undefined;
  // A weekday goes on only from another weekday: in "from 14 September to Thursday" it is this week's.
  const behind = last?.parse?.tree;
  const goesOn =
    (own.link === "range" || own.link === "list") &&
    (cycle !== "week" || (behind?.op === "find" && cycleOf(behind.fields) === "week"));
  const other = later?.kind === "point" ? later.point : goesOn ? previous : undefined;
  const weights = other !== previous ? BEFORE : own.link === "range" ? AFTER : NEARBY;
  const point = other && beside(tree, other, weights, discourse);
  if (other === undefined || point === undefined) return alone(tree);
  discourse.used = { source: "text", point: other };
  return { kind: "point", point, mod: tree.mod, fiscal: tree.fiscal };
}

function attributesOf(meaning: Meaning, { used, zone }: Discourse, zoneInValue?: boolean): Partial<Span> {
  const set = meaning.kind === "set" ? meaning : undefined;
  const timed = set?.of ?? meaning;
  const { earliest, latest } = instantsOf(meaning, zone);
  return {
    type: timexType(meaning),
    value: timexValue(meaning) + (zoneInValue && timed.kind === "point" ? zoneSuffix(timed.point) : ""),
    mod: meaning.mod,
    quant: set?.quant,
    freq: set?.freq,
    anchor: used && used.source !== "unknown" ? pointValue(used.point) : undefined,
    anchorSource: used?.source,
    earliest,
    latest,
    exact: meaning.kind === "point" && meaning.exact ? pointValue(meaning.exact) : undefined,
    timeZone: timed.kind === "point" ? timed.point.zone?.name : undefined,
  };
}

const NO_SUCH_DATE = "no value: there is no such date or time between 9999 BC and AD 9999";

function explanationOf({ parse, matched }: Expression, found: Partial<Span>, { usedVerb }: Discourse): string[] {
  if (parse === undefined) return [matched ? NO_SUCH_DATE : "no value: no rule reads all of these words"];
  const { anchor, anchorSource, value } = found;
  return [
    `read by: ${parse.rule}${parse.parts.length === 0 ? "" : `, as ${parse.parts.join(" ")}`}`,
    `operations: ${describe(parse.tree)}`,
    parse.passedOver.length > 0 && `not about time: ${parse.passedOver.join(" ")}`,
    anchorSource && `anchor: ${anchor === undefined ? anchorSource : `${anchor} (${anchorSource})`}`,
    usedVerb && `tense: ${usedVerb.tense}`,
    value === undefined && (parse.tree.op === "unvalued" ? `no value: ${parse.tree.reason}` : NO_SUCH_DATE),
  ].filter((line) => typeof line === "string");
}

/** What the tagger said stands. If its value is not ours, nothing that follows from ours is added. */
function merged(span: Span, found: Partial<Span>): Span {
  // Spreading would give each span a hidden class of its own, and take longer than all the rest.
  const result: { -readonly [Key in keyof Span]: Span[Key] } = Object.assign({}, span);
  if (found.type !== undefined) result.type ??= found.type;
  if (found.value === undefined || (span.value ?? found.value) !== found.value) return result;
  result.value = found.value;
  if (found.mod !== undefined) result.mod ??= found.mod;
  if (found.quant !== undefined) result.quant ??= found.quant;
  if (found.freq !== undefined) result.freq ??= found.freq;
  if (found.anchor !== undefined) result.anchor ??= found.anchor;
  if (found.anchorSource !== undefined) result.anchorSource ??= found.anchorSource;
  if (found.earliest !== undefined) result.earliest ??= found.earliest;
  if (found.latest !== undefined) result.latest ??= found.latest;
  if (found.timeZone !== undefined) result.timeZone ??= found.timeZone;
  if (found.exact !== undefined) result.exact ??= found.exact;
  return result;
}

function readAll(
  document: Document,
  expressions: readonly Expression[],
  discourse: Discourse,
  { explain, zoneInValue }: NormalizeSettings,
): Span[] {
  const hosts = new Hosts(discourse.document, expressions, discourse);
  let previous: Point | undefined;
  const meanings: (Meaning | undefined)[] = [];
  const spans = expressions.map((expression, at) => {
    const { span, parse, link } = expression;
    const last = at > 0 ? expressions[at - 1] : undefined;
    const next = at + 1 < expressions.length ? expressions[at + 1] : undefined;
    // The parts of one date must agree, so the later reads the same words before it as the earlier.
    const joined = link === "joint" && expressions[at - 1].joined;
    const alone = (tree: Operation<"find">) => hosts.meaningAt(at, tree, previous);
    const between = { start: last?.span.end ?? 0, end: next?.span.start ?? document.text.length };
    discourse.moveTo(joined ? { ...span, start: expressions[at - 1].span.start } : span, between);
    const tree = parse && discourse.inContext(parse.tree, next?.link === "joint" && namesDay(next.parse?.tree));
    const meaning =
      tree && discourse.inRightCentury(tree, meaningOf(tree, last, expression, next, previous, discourse, alone));
    const northern = meaning === undefined ? {} : attributesOf(meaning, discourse, zoneInValue);
    const found = discourse.settings.southernSeasons ? withSouthernNames(northern) : northern;
    const own = meaning?.kind === "point" ? meaning.point : undefined;
    previous = span.value === undefined || span.value === found.value ? own : pointOfIso(span.value);
    if (previous !== undefined) discourse.mention(previous);
    const result = merged(span, found);
    meanings.push(result.value === found.value ? meaning : undefined);
    return explain
      ? { ...result, explanation: [...(span.explanation ?? []), ...explanationOf(expression, found, discourse)] }
      : result;
  });
  addRelations(document.text, expressions, meanings, spans, discourse);
  return spans;
}

/** Whether it means the same wherever it stands, so that a note's layout need not be read for it. */
function standsAlone({ parse }: Expression): boolean {
  return parse === undefined || parse.tree.op === "unvalued" || parse.tree.op === "ref" || parse.tree.op === "period";
}

/** The document with a type and a value on each span that can be read. A span keeps what it already has. */
export function normalizeDocument(given: Document, language: Language, settings: NormalizeSettings = {}): Document {
  if (given.spans.length === 0) return given;
  const text = contextText(given.text, language.settings);
  const document = text === given.text ? given : { ...given, text };
  const expressions = expressionsOf(document, language);
  const read = (discourse: Discourse): Document =>
    withSpans(given, readAll(document, expressions, discourse, settings));
  if (document.domain !== "clinical" || expressions.every(standsAlone))
    return read(new Discourse(document, language, settings));
  const note = new NoteDiscourse(document, language, settings);
  const first = read(note);
  // A note may date its operation only after it has counted days from it.
  return note.counted && note.events.size > 0 ? read(new NoteDiscourse(document, language, settings, note)) : first;
}
