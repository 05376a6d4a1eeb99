// Python counts an emoji as one character and JavaScript as two, and few files say which wrote them.
import { cutsWords, offsetsIn, type Unit } from "./offsets.js";
import { allHold, type Claim } from "./quotes.js";

const NAMES: Readonly<Record<Unit, string>> = { utf16: "UTF-16 units", codepoint: "code points" };
const UNITS = ["utf16", "codepoint"] as const;

/** Whether a text has a character that the two units count differently. */
export const hasWideCharacters = (text: string): boolean => /[\uD800-\uDBFF]/.test(text);

/** Gathers, over a file, the spans that fit their text in one unit and not in the other. */
export class UnitEvidence {
  private readonly votes = { utf16: 0, codepoint: 0 };
  /** Spans that the two units place differently, with nothing to choose between them. */
  private open = 0;

  add(text: string, claims: readonly Claim[]): void {
    const maps = UNITS.map((unit) => offsetsIn(text, unit));
    for (const claim of claims) {
      if (claim.parts.every(([, end]) => maps[1].toUnits(end) === end)) continue;
      const [asUnits, asPoints] = maps.map((map) =>
        claim.quote === undefined
          ? !claim.parts.some(([start, end]) => cutsWords(text, map.toUnits(start), map.toUnits(end)))
          : allHold(text, [claim], map),
      );
      if (asUnits !== asPoints) this.votes[asUnits ? "utf16" : "codepoint"]++;
      else if (claim.quote === undefined) this.open++;
    }
  }

  /** The unit that over nine in ten of those spans fit, or else the usual one. Says so where that needs saying. */
  unit(usual: Unit, warn: (message: string) => void, { fixed = false } = {}): Unit {
    const { utf16, codepoint } = this.votes;
    const evident = UNITS.find((unit) => this.votes[unit] > 0.9 * (utf16 + codepoint));
    if (evident !== undefined && evident !== usual) {
      warn(`the offsets fit the text only as ${NAMES[evident]}, so they were read that way.`);
    } else if (evident === undefined && utf16 + codepoint + (fixed ? 0 : this.open) > 0) {
      const fix = fixed ? 'Look at them with "timex corpus check".' : "Give --offsets utf16 or --offsets codepoint.";
      warn(`the spans after an emoji do not show what their offsets count, and were read as ${NAMES[usual]}. ${fix}`);
    }
    return evident ?? usual;
  }
}
