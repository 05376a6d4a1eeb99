import { groupBy } from "../base/group.js";
import { byCodeUnit } from "../base/hash.js";
import type { Row } from "../experiment/results.js";
import type { Judged } from "../score/counts.js";
import { classifyErrors, type ErrorKind, type SpanError } from "../score/errors.js";
import { isLabelled } from "../score/match.js";
import { type Document, type Span, type Task, textOf } from "../text/document.js";
import { type Fields, toCsv } from "./formats/csv.js";
import type { Output } from "./outputs.js";

/** A span as the report shows it. With text withheld it has only a type: a value is a date from the text. */
export interface ShownSpan {
  readonly type?: string;
  readonly value?: string;
  readonly text?: string;
  /** Offsets into the error's context. */
  readonly at?: readonly [start: number, end: number];
}

export interface ShownError {
  /** Its index among the outputs. */
  readonly row: number;
  readonly kinds: readonly ErrorKind[];
  readonly gold: readonly ShownSpan[];
  readonly predicted: readonly ShownSpan[];
  /** Where it is, with the offset at which its context starts. Absent with text withheld. */
  readonly place?: {
    readonly document: string;
    readonly offset: number;
    readonly context: string;
    /** Whether the document goes on after the context. */
    readonly continues: boolean;
  };
}

const CONTEXT = 60;

/** The stretch around some spans, cut at a space where there is one, and never inside a surrogate pair. */
function contextOf({ text }: Document, spans: readonly Span[]): [start: number, end: number] {
  const first = spans.reduce((least, { start }) => Math.min(least, start), text.length);
  const last = spans.reduce((most, { end }) => Math.max(most, end), 0);
  const [from, to] = [Math.max(0, first - CONTEXT), Math.min(text.length, last + CONTEXT)];
  const cutBefore = from === 0 ? "" : /^\S{0,20}\s+|^[\udc00-\udfff]/.exec(text.slice(from, first))?.[0];
  const cutAfter = to === text.length ? "" : /\s+\S{0,20}$|[\ud800-\udbff]$/.exec(text.slice(last, to))?.[0];
  return [from + (cutBefore?.length ?? 0), to - (cutAfter?.length ?? 0)];
}

function withText(row: number, { kinds, gold, system }: SpanError, document: Document): ShownError {
  const [offset, end] = contextOf(document, [...gold, ...system]);
  const show = (span: Span): ShownSpan => ({
    type: span.type,
    value: span.value,
    text: span.unplaced ?? textOf(document, span),
    at: [span.start - offset, span.end - offset],
  });
  const place = {
    document: document.id,
    offset,
    context: document.text.slice(offset, end),
    continues: end < document.text.length,
  };
  return { row, kinds, gold: gold.map(show), predicted: system.map(show), place };
}

function withoutText(row: number, { kinds, gold, system }: SpanError): ShownError {
  const show = ({ type }: Span): ShownSpan => ({ type });
  return { row, kinds, gold: gold.map(show), predicted: system.map(show) };
}

/** What errors share if they are the same mistake: their kinds and words, and their types where those are the point. */
function mistakeOf({ kinds, gold, predicted }: ShownError): string {
  const typed = kinds.includes("wrong type");
  const side = (spans: readonly ShownSpan[]) =>
    spans.map(({ text, type }) => [text?.toLowerCase().replace(/\s+/g, " ") ?? type, typed && type]);
  return JSON.stringify([kinds, side(gold), side(predicted)]);
}

/** Whether a row can have errors of type, which for entities is the label, and of value. */
export function judgedIn({ scores }: Row, task: Task): Judged {
  return { type: isLabelled(task) || scores.type.f1 !== null, value: scores.value.f1 !== null };
}

/** Every error, grouped with its like, the most frequent first. Corpus text enters a report only through here. */
export function listErrors(outputs: readonly Output[], task: Task, text: boolean): ShownError[][] {
  const show = text ? withText : withoutText;
  const errors = outputs.flatMap(({ row, documents }, index) => {
    const judged = judgedIn(row, task);
    return documents.flatMap(({ gold, predicted }) =>
      classifyErrors(gold.spans, predicted, task, judged).map((error) => show(index, error, gold)),
    );
  });
  const groups = [...groupBy(errors, mistakeOf)];
  return groups
    .sort(([a, these], [b, those]) => those.length - these.length || byCodeUnit(a, b))
    .map(([, same]) => same);
}

/** One line for each error. Several kinds, or the spans of a split or a merge, are joined by ` | `. */
export function errorsCsv(
  groups: readonly (readonly ShownError[])[],
  rows: readonly Row[],
  text: boolean,
): Promise<string> {
  const records = groups.flatMap((same) =>
    same.map(({ row, kinds, gold, predicted, place }): Fields => {
      const { system, variant, train, test } = rows[row];
      const sides = Object.entries({ gold, predicted }).flatMap(([side, spans]) => {
        const joined = (part: (span: ShownSpan) => string | undefined): string =>
          spans.some(part) ? spans.map(part).join(" | ") : "";
        return [
          [`${side}_type`, joined(({ type }) => type)],
          [`${side}_text`, joined((span) => span.text)],
          [`${side}_value`, joined(({ value }) => value)],
          [`${side}_offsets`, joined(({ at }) => at?.map((edge) => edge + (place?.offset ?? 0)).join(" to "))],
        ];
      });
      const names = { system, variant, train, test, kind: kinds.join(" | "), frequency: same.length };
      return {
        ...names,
        ...Object.fromEntries(sides),
        document: place?.document,
        context: place?.context.replace(/\s+/g, " "),
      };
    }),
  );
  const parts = text ? ["type", "text", "value", "offsets"] : ["type"];
  const headers = [
    ...["system", "variant", "train", "test", "kind", "frequency"],
    ...parts.flatMap((part) => [`gold_${part}`, `predicted_${part}`]),
    ...(text ? ["document", "context"] : []),
  ];
  return toCsv(headers, records);
}
