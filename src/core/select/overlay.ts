// Lays a user's rules over the spans of any tagger. Spans that the rules do not touch stay as they are.
import { byPosition, DOMAINS, type Document, type Domain, type Extent, type Span } from "../../text/document.js";
import type { Language } from "../language.js";
import { MOST_TOKENS, type State } from "../parse/automaton.js";
import { countBefore, type EditedText } from "../parse/rewrite.js";
import { strongestRule } from "./candidates.js";
import { Finder } from "./finder.js";

/** Something that a user's file says is a time expression. */
interface OwnMatch extends Extent {
  readonly source: string;
}

/** Of some extents, the first and longest that do not overlap. */
function apart<One extends Extent>(extents: readonly One[]): One[] {
  const kept: One[] = [];
  for (const extent of extents.toSorted((a, b) => a.start - b.start || b.end - a.end)) {
    if (extent.start >= (kept.at(-1)?.end ?? 0)) kept.push(extent);
  }
  return kept;
}

/** Those that overlap an extent, of some that are in order and apart. */
function overlapping<One extends Extent>(extents: readonly One[], { start, end }: Extent): One[] {
  const to = countBefore(extents, end);
  let from = to;
  while (from > 0 && extents[from - 1].end > start) from--;
  return extents.slice(from, to);
}

function merged(extents: readonly Extent[]): Extent[] {
  const joined: Extent[] = [];
  for (const { start, end } of extents.toSorted(byPosition)) {
    const last = joined.at(-1);
    if (last === undefined || start >= last.end) joined.push({ start, end });
    else joined[joined.length - 1] = { start: last.start, end: Math.max(last.end, end) };
  }
  return joined;
}

const holds = (outer: Extent, inner: Extent): boolean => outer.start <= inner.start && outer.end >= inner.end;
const keyOf = ({ start, end }: Extent): string => `${start}-${end}`;

/** The same extent before some rounds of edits, unless it starts or ends inside a replacement. */
function beforeEdits(extent: Extent, rounds: readonly EditedText[]): Extent | undefined {
  return rounds.reduceRight((later: Extent | undefined, round) => later && round.original(later), extent);
}

function inOriginal<One extends Extent>(extents: readonly One[], rounds: readonly EditedText[]): One[] {
  return extents.flatMap((extent) => {
    const original = beforeEdits(extent, rounds);
    return original === undefined ? [] : { ...extent, ...original };
  });
}

export class Overlay {
  private readonly finder: Finder;

  /** `language` has the user's rules in it, and `plain` finds without them. */
  constructor(
    private readonly language: Language,
    private readonly plain: Finder,
  ) {
    this.finder = new Finder(language.grammar, plain.weights);
  }

  apply(document: Document, explain?: boolean): Document {
    const { text, domain = "news" } = document;
    const rounds = this.language.rewriter.rounds(text);
    const latest = rounds.at(-1)?.text ?? text;
    const matches = this.ownMatches(latest, domain);
    const banned = merged(inOriginal(matches.banned, rounds));
    // A longer expression may hold a banned phrase: "never: May" spares "3 May 2020".
    const isAllowed = (span: Extent): boolean =>
      overlapping(banned, span).every((ban) => holds(span, ban) && !holds(ban, span));
    const edits = rounds.flatMap(({ edits }, round) => inOriginal(edits, rounds.slice(0, round)));
    const whole = edits.filter(({ replacement }) => this.language.read(replacement).alone(domain) !== undefined);
    const rewritten = whole.map(({ start, end, replacement }) => ({ start, end, source: `read as "${replacement}"` }));
    const own = apart([...inOriginal(matches.wanted, rounds), ...rewritten].filter(isAllowed));

    const allows = (extent: Extent): boolean => {
      const span = beforeEdits(extent, rounds);
      return span !== undefined && isAllowed(span) && overlapping(own, span).every((match) => holds(span, match));
    };
    const found = inOriginal(this.finder.find(latest, domain, { explain, allows }), rounds);
    const missed = own.filter((match) => overlapping(found, match).length === 0);
    // What the user's file names is certain, whatever the model thinks of it.
    const added = [...this.changed(found, merged([...own, ...edits]), document), ...missed]
      .map((span): Span => {
        const [match] = overlapping(own, span);
        if (match === undefined) return span;
        const certain = { start: span.start, end: span.end, confidence: 1 };
        return explain ? { ...certain, explanation: [`your rules: ${match.source}`] } : certain;
      })
      .sort(byPosition);
    const kept = document.spans.filter((span) => isAllowed(span) && overlapping(added, span).length === 0);
    return { ...document, spans: [...kept, ...added].sort(byPosition) };
  }

  /** The spans that are found because of the user's rules. */
  private changed(found: readonly Span[], touched: readonly Extent[], { text, domain, spans }: Document): Span[] {
    const given = new Set(spans.map(keyOf));
    let usual: ReadonlySet<string> | undefined;
    return found.filter((span) => {
      if (overlapping(touched, span).length > 0) return true;
      if (given.has(keyOf(span))) return false;
      usual ??= new Set(this.plain.find(text, domain).map(keyOf));
      return !usual.has(keyOf(span));
    });
  }

  private ownMatches(text: string, domain: Domain): { readonly wanted: OwnMatch[]; readonly banned: Extent[] } {
    const { grammar } = this.language;
    const { scanner } = grammar.lexicon;
    const tokens = scanner.scan(text);
    const wanted: OwnMatch[] = [];
    const banned: Extent[] = [];
    for (const { start, end, phrase } of scanner.found) {
      if (phrase.kind === "never") banned.push({ start, end });
      else if (phrase.own && phrase.date !== undefined) wanted.push({ start, end, source: "a named date" });
    }
    const ruleSet = grammar.ownRules();
    for (let from = 1; from < tokens.count - 1 && ruleSet.rules.length > 0; from++) {
      let state: State | null = ruleSet.automaton.enter(tokens.symbols[from]);
      for (let to = from + 1; state !== null && to < tokens.count && to - from <= MOST_TOKENS; to++) {
        const rule = strongestRule(ruleSet, state, tokens, from, to, DOMAINS.indexOf(domain))?.rule;
        const extent = { start: tokens.startOf(from), end: tokens.endOf(to - 1) };
        if (rule?.verdicts[domain] === "never") banned.push(extent);
        else if (rule !== undefined && rule.verdicts[domain] !== "maybe") wanted.push({ ...extent, source: rule.name });
        state = ruleSet.automaton.step(state, tokens.symbols[to]);
      }
    }
    return { wanted, banned };
  }
}
