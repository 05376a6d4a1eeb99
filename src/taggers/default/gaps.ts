// The gold spans that training cannot teach, as lines of a rules file.
import { getOrAdd } from "../../base/memo.js";
import { normalizeDocument } from "../../core/document.js";
import type { Language } from "../../core/language.js";
import { ownRulesOf } from "../../core/own-rules.js";
import { eachGroup } from "../../core/select/candidates.js";
import { englishEngine } from "../../languages/english.js";
import { rulesSources } from "../../normalize/rules-files.js";
import { byPosition, type Document, textOf } from "../../text/document.js";
import { extentKey } from "./groups.js";

interface Gap {
  readonly words: string;
  readonly proposed: boolean;
  readonly gold: string | undefined;
  readonly ours: string | undefined;
  /** Whether our value was worked out from another date. */
  readonly anchored: boolean;
  count: number;
}

const UNITS: Readonly<Record<string, string>> = {
  Y: "year",
  M: "month",
  W: "week",
  D: "day",
  TH: "hour",
  TM: "minute",
  TS: "second",
};

function proposedIn({ text, domain = "news" }: Document, { grammar }: Language): Set<string> {
  const tokens = grammar.lexicon.scanner.scan(text);
  const keys = new Set<string>();
  eachGroup(grammar.packRules(), tokens, domain, (group) => {
    for (const { from, to } of group)
      keys.add(extentKey(text, { start: tokens.startOf(from), end: tokens.endOf(to - 1) }));
  });
  return keys;
}

/** A gold value in words, if it is the same wherever the phrase occurs. */
function wordsFor(value: string | undefined): string | undefined {
  const [, time, count, letter] = /^P(T?)(\d+(?:\.\d+)?)([A-Z])$/.exec(value ?? "") ?? [];
  const unit = UNITS[time + letter];
  if (unit !== undefined) return `${count} ${unit}${count === "1" ? "" : "s"}`;
  return new Map([
    ["PAST_REF", "the past"],
    ["PRESENT_REF", "now"],
    ["FUTURE_REF", "the future"],
  ]).get(value ?? "");
}

/** A line that needs thought is a comment, so that the whole list loads as it stands. */
function linesOf({ words, proposed, gold, ours, anchored, count }: Gap, loads: (line: string) => boolean): string[] {
  const agrees = ours !== undefined && (gold === undefined || gold === ours);
  const facts = [
    count === 1 ? "once" : `${count} times`,
    !proposed && "not proposed",
    gold !== undefined && `gold ${gold}`,
    !agrees && (ours === undefined ? "no value" : `valued ${ours}${anchored ? " from another date" : ""}`),
  ];
  const meaning = wordsFor(gold);
  const line = agrees ? `always: ${words}` : `${words} = ${meaning ?? ""}`.trim();
  // Where a phrase has a value already, a rule would change it everywhere.
  const isSafe = (agrees || (ours === undefined && meaning !== undefined)) && /\p{L}/u.test(words) && loads(line);
  return [`# ${facts.filter(Boolean).join(", ")}`, isSafe ? line : `# ${line}`];
}

/** A rules file with a line for each gold phrase that the grammar cannot propose or values differently, commonest first. */
export function gapRules(
  documents: readonly Document[],
  files: { readonly rules?: string; readonly holidays?: string },
): string[] {
  const engine = englishEngine();
  const sources = rulesSources(files);
  const own = sources.length === 0 ? undefined : ownRulesOf(engine, sources);
  const gaps = new Map<string, Gap>();
  for (const document of documents) {
    const { text, dayFirst } = document;
    const spans = document.spans.toSorted(byPosition);
    const keys = proposedIn(document, engine.language);
    for (const span of own?.overlay().apply({ ...document, spans: [] }).spans ?? []) keys.add(extentKey(text, span));
    const bare = { ...document, spans: spans.map(({ start, end }) => ({ start, end })) };
    for (const [at, valued] of normalizeDocument(bare, (own ?? engine).language, { dayFirst }).spans.entries()) {
      const [proposed, gold, ours] = [keys.has(extentKey(text, valued)), spans[at].value || undefined, valued.value];
      if (proposed && (gold === undefined || gold === ours)) continue;
      const words = textOf(document, valued).replace(/\s+/g, " ").trim();
      const gap = { words, proposed, gold, ours, anchored: valued.anchor !== undefined, count: 0 };
      getOrAdd(gaps, [words.toLowerCase(), proposed, gold === ours || wordsFor(gold)].join(), () => gap).count++;
    }
  }
  const loads = (line: string): boolean => {
    try {
      return !/[<>|#]|=.*=/.test(line) && Boolean(ownRulesOf(engine, [...sources, { file: "", text: line }]));
    } catch {
      return false;
    }
  };
  return [...gaps.values()]
    .sort((a, b) => Number(a.proposed) - Number(b.proposed) || b.count - a.count)
    .flatMap((gap) => linesOf(gap, loads));
}
