// The words around an expression that settle its value. A pack lists them by kind.
import { getOrAdd } from "../../base/memo.js";
import { CLINICAL_EVENTS, type ClinicalEvent } from "../../text/document.js";
import type { Pack, Settings } from "../pack/pack.js";
import { CAPITAL, caseOf, folded } from "../scan/characters.js";

/** languages/en/cues.rules and ward-cues.rules say what each is for. */
export const CUE_KINDS = [
  ...(["past", "present", "future", "no-verb", "intent", "infinitive", "due", "possessive"] as const),
  ...(["article", "adverb", "future-passive", "present-passive", "unable"] as const),
  ...(["open", "deadline", "personal", "source", "spanning", "ending", "ahead", "at", "amount", "direction"] as const),
  ...(["range", "list", "joint", "relation"] as const),
  ...(["clause", "aside", "narrowing", "morning", "evening", "outing"] as const),
  ...([
    "wish",
    "booking",
    "proposal",
    "retrospect",
    "about",
    "lasting",
    "measuring",
    "superlative",
    "no-superlative",
    "owner",
  ] as const),
  ...(["between", "contrast", "change", "growth", "after", "before"] as const),
  ...(["choice", "except", "starting", "hedge", "as-needed", "inclusive"] as const),
  ...CLINICAL_EVENTS,
  ...(["section", "medication", "plan", "history", "dateline", "title"] as const),
  ...(["bygone", "period", "planned", "sequel", "purpose", "earlier", "so-far", "today"] as const),
  ...(["past-auxiliary", "present-auxiliary"] as const),
  ...(["dose", "habit", "complaint", "subject", "one-dose"] as const),
  ...(["born", "sided", "done", "agent", "service", "origin", "theatre"] as const),
] as const;
export type CueKind = (typeof CUE_KINDS)[number];

/** An ending needs this many letters before it: "bed" is no past tense. */
const SHORTEST_STEM = 2;

const TENSES: readonly CueKind[] = ["past", "present", "future"];

const MOST_KEPT = 50_000;

export const NO_KINDS: ReadonlySet<CueKind> = new Set();

export class Cues {
  /** By word as it was written. */
  private readonly known = new Map<string, ReadonlySet<CueKind>>();
  private readonly listed = new Map<string, CueKind[]>();
  private readonly endings: (readonly [ending: string, kind: CueKind])[] = [];
  /** From entries with a `*` for any letters, such as "ge*t". */
  private readonly shapes: (readonly [shape: RegExp, kind: CueKind])[] = [];

  constructor(
    private readonly lists: Pack["cues"],
    readonly settings: Pick<Settings, "capitalNouns" | "verbsFollow" | "writesFullClock">,
  ) {
    for (const kind of CUE_KINDS) {
      for (const entry of this.all(kind)) {
        if (entry.length > 1 && entry[0] === "-") this.endings.push([entry.slice(1), kind]);
        else if (/^[^ -)+-@[-`{-~]{3,}$/.test(entry) && entry.split("*").length === 2)
          this.shapes.push([new RegExp(`^${entry.replace("*", `.{${SHORTEST_STEM},}`)}$`), kind]);
        else getOrAdd(this.listed, entry, () => []).push(kind);
      }
    }
  }

  /** The kinds of cue that a word is, in any case. */
  kindsOf(word: string): ReadonlySet<CueKind> {
    return this.known.get(word) ?? this.lookUp(word);
  }

  has(kind: CueKind, word: string): boolean {
    return this.kindsOf(word).has(kind);
  }

  /** For a phrase, or any text that is not worth remembering. Endings and case are not looked at. */
  isListed(kind: CueKind, entry: string): boolean {
    return this.listed.get(entry)?.includes(kind) === true;
  }

  all(kind: CueKind): readonly string[] {
    return this.lists[kind] ?? [];
  }

  eventNamed(word: string): ClinicalEvent | undefined {
    const kinds = this.kindsOf(word);
    return kinds === NO_KINDS ? undefined : CLINICAL_EVENTS.find((event) => kinds.has(event));
  }

  private lookUp(written: string): ReadonlySet<CueKind> {
    const word = folded(written);
    const found = this.listed.get(word)?.slice() ?? [];
    const isNoun = this.settings.capitalNouns === true && caseOf(written) === CAPITAL;
    for (const [shape, kind] of this.shapes) if (!isNoun && shape.test(word)) found.push(kind);
    for (const [ending, kind] of this.endings) {
      if (isNoun && TENSES.includes(kind)) continue;
      if (word.length >= ending.length + SHORTEST_STEM && word.endsWith(ending)) found.push(kind);
    }
    const kinds = found.length === 0 ? NO_KINDS : new Set(found);
    if (this.known.size >= MOST_KEPT) this.known.clear();
    // A slice of a document would keep all of that document in memory.
    this.known.set(` ${written}`.slice(1), kinds);
    return kinds;
  }
}
