import type { Warn } from "../../base/errors.js";
import { groupBy } from "../../base/group.js";

const MOST_NAMED = 20;

export const FOR_ENTITIES = "read with --task entities";
export const BY_NAME = "read with --layer NAME";
export const FOR_TIMES = "read with --task timex";

/** Counts the annotations that readers see and do not read, so that none is passed over in silence. */
export class Unread {
  private readonly kinds = new Map<string, { count: number; readonly hint?: string }>();
  private readonly files = new Set<string>();
  private readonly held = new Set<string>();

  /** `hint` says how to have them read. */
  note(file: string, what: string, count = 1, hint?: string): void {
    if (count <= 0) return;
    const kind = this.kinds.get(what) ?? { count: 0, hint };
    kind.count += count;
    this.kinds.set(what, kind);
    this.files.add(file);
  }

  /** Notes something that was read but gives no spans, which matters only if nothing else does. */
  hold(what: string): void {
    this.held.add(what);
  }

  /** Those that can be read come first, and those that are read in the same way stand together. */
  private listed(): string[] {
    const all = [...this.kinds].sort(([, a], [, b]) => Number(a.hint === undefined) - Number(b.hint === undefined));
    const groups = [...groupBy(all.slice(0, MOST_NAMED), ([, { hint }]) => hint)].map(([hint, kinds]) => {
      const names = kinds.map(([what, { count }]) => `${what} (${count})`).join(", ");
      return hint === undefined ? names : `${names}, ${hint}`;
    });
    return all.length > MOST_NAMED ? [...groups, `and ${all.length - MOST_NAMED} more kinds`] : groups;
  }

  /** All that the files hold besides their spans. */
  get holdings(): string | undefined {
    return [...this.listed(), ...this.held].join("; ") || undefined;
  }

  report(warn: Warn | undefined): void {
    const [first] = this.files;
    if (first === undefined) return;
    const others = this.files.size - 1;
    const where = others > 0 ? `${first} and ${others} more file${others === 1 ? "" : "s"}` : first;
    warn?.(`${where}: not read: ${this.listed().join("; ")}.`);
  }
}
