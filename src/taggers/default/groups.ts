// Turns annotated documents into the choices that training learns from.
import { getOrAdd } from "../../base/memo.js";
import type { Grammar } from "../../core/parse/grammar.js";
import { eachGroup } from "../../core/select/candidates.js";
import { Features, priorOf } from "../../core/select/features.js";
import type { TokenSpan } from "../../core/select/lattice.js";
import type { WeightTable } from "../../core/select/weights.js";
import { DOMAINS, type Document, type Extent } from "../../text/document.js";

export interface Example extends TokenSpan {
  readonly extent: Extent;
  /** Its score before this training. */
  readonly prior: number;
  readonly gold: boolean;
  /** The number of each of its features. */
  readonly rows: readonly number[];
}

/** Candidates that overlap. */
export interface Group {
  readonly examples: readonly Example[];
  /** The index of its document's domain. */
  readonly domain: number;
  /** False if it touches a gold span that is not among its candidates, so that no choice in it is right. */
  readonly learnable: boolean;
}

/** Corpora differ on whether a closing full stop or comma is inside a span. */
export function extentKey(text: string, { start, end }: Extent): string {
  return `${start}-${".,".includes(text[end - 1]) ? end - 1 : end}`;
}

export class GroupMaker {
  /** Numbers each feature that it has met. */
  readonly rows = new Map<number, number>();
  private readonly features: Features;

  constructor(
    private readonly grammar: Grammar,
    /** The weights of the model that training starts from. */
    private readonly start: WeightTable,
  ) {
    this.features = new Features(grammar.lexicon);
  }

  groupsOf({ text, spans, domain = "news" }: Document): Group[] {
    const { rows } = this;
    const tokens = this.grammar.lexicon.scanner.scan(text);
    const column = DOMAINS.indexOf(domain);
    const groups: Group[] = [];
    let next = 0;
    eachGroup(this.grammar.packRules(), tokens, domain, (group) => {
      const extents = group.map(({ from, to }) => ({ start: tokens.startOf(from), end: tokens.endOf(to - 1) }));
      const end = extents.reduce((last, extent) => Math.max(last, extent.end), 0);
      while (next < spans.length && spans[next].end <= extents[0].start) next++;
      const keys = extents.map((extent) => extentKey(text, extent));
      const gold = new Set<number>();
      let nested = false;
      for (let at = next; at < spans.length && spans[at].start < end; at++) {
        nested ||= at > next && spans[at].start < spans[at - 1].end;
        gold.add(keys.indexOf(extentKey(text, spans[at])));
      }
      const examples = group.map((candidate, index): Example => {
        const features = this.features.of(candidate);
        return {
          from: candidate.from,
          to: candidate.to,
          extent: extents[index],
          prior: priorOf(candidate) + this.start.sum(features, column),
          gold: gold.has(index),
          rows: Array.from(features, (feature) => getOrAdd(rows, feature, () => rows.size)),
        };
      });
      groups.push({ examples, domain: column, learnable: !nested && !gold.has(-1) });
    });
    return groups;
  }
}
