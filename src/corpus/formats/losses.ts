import type { Warn } from "../../base/errors.js";
import type { Document } from "../../text/document.js";
import { ATTRIBUTES } from "./format.js";

const LAYERS = {
  dct: ["creation times", ({ dct }) => (dct === undefined ? 0 : 1)],
  domain: ["domains", ({ domain }) => (domain === undefined ? 0 : 1)],
  language: ["languages", ({ language }) => (language === undefined ? 0 : 1)],
  group: ["groups", ({ group }) => (group === undefined ? 0 : 1)],
  sections: ["sections", ({ sections }) => sections?.length ?? 0],
  tokens: ["the corpus's own sentences and tokens", ({ sentences }) => sentences?.length ?? 0],
  trees: ["trees", ({ sentences }) => sentences?.filter(({ tree }) => tree !== undefined).length ?? 0],
} satisfies Record<string, [string, (document: Document) => number]>;

type Holdable = keyof typeof LAYERS | (typeof ATTRIBUTES)[number];

/** Counts what a writer had to change or leave out, so that nothing is lost in silence. */
export class Losses {
  private readonly counts = new Map<string, number>();

  note(what: string, count = 1): void {
    if (count > 0) this.counts.set(what, (this.counts.get(what) ?? 0) + count);
  }

  /** Notes whatever the document has of the layers and attributes that a format has no place for. */
  cannotHold(document: Document, ...names: Holdable[]): void {
    for (const name of names) {
      const attribute = ATTRIBUTES.find((known) => known === name);
      if (attribute === undefined) {
        const [label, count] = LAYERS[name as keyof typeof LAYERS];
        this.note(`${label} left out`, count(document));
      } else {
        this.note(`"${name}" attributes left out`, document.spans.filter((span) => span[attribute]).length);
      }
    }
  }

  report(format: string, warn: Warn): void {
    if (this.counts.size === 0) return;
    const changes = [...this.counts].map(([what, count]) => `${what} (${count})`).join("; ");
    warn(`${format} cannot hold everything: ${changes}. The jsonl format loses nothing.`);
  }
}
