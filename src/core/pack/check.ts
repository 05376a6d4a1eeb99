// Finds the faults that show only once a pack's lines are put together.
import { InputError, type Place } from "../../base/errors.js";
import { closestName } from "../../base/suggest.js";
import { EVENT_WORD, type Form, isPhrase, OTHER_WORDS, type Pack, type Pattern, partsOf } from "./pack.js";

/** With each phrase filled in, a grammar may hold this many words. English has about a tenth of that. */
const LARGEST = 1_000_000;
const DEEPEST = 50;

interface Measure {
  /** The fewest tokens that it matches. */
  readonly shortest: number;
  /** How many token tests it has once its phrases are filled in. A list of single words is one. */
  readonly size: number;
  /** Whether it holds `...` or `#event`, which can read a span but not propose one. */
  readonly readsOnly: boolean;
  readonly depth: number;
}

const isOneToken = ({ shortest, size }: Measure): boolean => shortest === 1 && size === 1;

function combined(op: "sequence" | "either", parts: readonly Measure[]): Measure {
  const lists = op === "either" ? Math.max(0, parts.filter(isOneToken).length - 1) : 0;
  const lengths = parts.map(({ shortest }) => shortest);
  return {
    shortest: op === "either" ? lengths.reduce((a, b) => Math.min(a, b), Infinity) : lengths.reduce((a, b) => a + b, 0),
    size: parts.reduce((sum, { size }) => sum + size, 0) - lists,
    readsOnly: parts.some(({ readsOnly }) => readsOnly),
    depth: parts.reduce((deepest, { depth }) => Math.max(deepest, depth), 0),
  };
}

/** Runs a check, and gives its error the place of a line. An error that has a place already keeps it. */
export function checkingLine<Result>(place: Place | undefined, check: () => Result): Result {
  try {
    return check();
  } catch (error) {
    if (error instanceof PlacedError || !(error instanceof InputError) || place === undefined) throw error;
    throw new PlacedError(error.message, place);
  }
}

class PlacedError extends InputError {}

export class PatternChecker {
  private readonly measures = new Map<string, Measure>();
  private readonly open: string[] = [];
  private total = 0;

  constructor(
    private readonly phrases: Pack["phrases"],
    private readonly placeOf: (form: Form) => Place | undefined,
  ) {}

  /** Refuses an unknown or recursive phrase. */
  measure(pattern: Pattern): Measure {
    if (typeof pattern !== "string") {
      return combined(
        pattern[0] === "either" ? "either" : "sequence",
        partsOf(pattern).map((part) => this.measure(part)),
      );
    }
    if (isPhrase(pattern)) return this.measures.get(pattern) ?? this.measurePhrase(pattern);
    return { shortest: 1, size: 1, readsOnly: pattern === OTHER_WORDS || pattern === EVENT_WORD, depth: 0 };
  }

  private measurePhrase(name: string): Measure {
    if (!Object.hasOwn(this.phrases, name)) {
      const guess = closestName(name, Object.keys(this.phrases));
      throw new InputError(`no line defines ${name}. ${guess ? `Did you mean ${guess}?` : `Add "${name}: words".`}`);
    }
    if (this.open.includes(name)) {
      const cycle = [...this.open.slice(this.open.indexOf(name)), name].join(" → ");
      throw new InputError(
        `${name} is recursive (${cycle}). A phrase cannot hold itself: give the longer one another name.`,
      );
    }
    const tooDeep = new InputError(`phrases are nested more than ${DEEPEST} deep.`);
    if (this.open.push(name) > DEEPEST) throw tooDeep;
    const forms = this.phrases[name].map((form) => checkingLine(this.placeOf(form), () => this.measure(form.pattern)));
    this.open.pop();
    const all = combined("either", forms);
    if (all.depth >= DEEPEST) throw tooDeep;
    this.measures.set(name, { ...all, depth: all.depth + 1 });
    return this.measures.get(name) as Measure;
  }

  /** For a rule's pattern or context. `proposes` says whether it goes into an automaton. */
  checkWhole(pattern: Pattern, proposes: boolean, longest: number): void {
    const { shortest, size, readsOnly } = this.measure(pattern);
    if (shortest === 0) throw new InputError("every part of this pattern is optional, so it can match nothing at all.");
    if (shortest > longest) throw new InputError(`this matches nothing: it needs more than ${longest} tokens.`);
    if (!proposes) return;
    if (readsOnly)
      throw new InputError(`${OTHER_WORDS} and ${EVENT_WORD} can stand only in a rule that is off and has no context.`);
    this.total += size;
    if (this.total > LARGEST)
      throw new InputError("the patterns are too large once their phrases are filled in. Nest fewer phrases.");
  }
}
