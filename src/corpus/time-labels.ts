import type { Document } from "../text/document.js";

/** The classes of TimeML, THYME and i2b2, and the names that corpora give to time expressions as a whole. */
const TIME_LABEL =
  /^(date|time|datetime|duration|set|frequency|quantifier|prepostexp|doctime|sectiontime|sectime|timex|temporal|tmp)s?(?![a-z])/i;

export const LABELS_ADVICE =
  'To keep only some labels, name them in a manifest, as in "labels: [DATE, TIME]". For entities, add --task entities.';

export function isTimeLabel(label: string): boolean {
  // In "TimeOfDay" the capital starts a new word, where "Setting" is one word.
  return [label, label.replace(/(?<=[a-z])[A-Z]/, " ")].some((form) => TIME_LABEL.test(form));
}

/** The labels that are no class of time expression, each with its number of spans, the commonest first. */
export function nonTimeLabels(documents: readonly Document[]): [label: string, spans: number][] {
  const counts = new Map<string, number>();
  for (const { spans } of documents) {
    for (const { type } of spans) if (type) counts.set(type, (counts.get(type) ?? 0) + 1);
  }
  return [...counts].filter(([label]) => !isTimeLabel(label)).sort((a, b) => b[1] - a[1]);
}
