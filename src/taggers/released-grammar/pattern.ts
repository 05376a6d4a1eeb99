// Patterns over tokens. There is no repetition, so a match is never longer than its pattern.
import { eitherOf, type SymbolPattern } from "../../core/parse/automaton.js";

const NOTHING: SymbolPattern = { op: "sequence", parts: [] };

/** Reads words and names joined by spaces, `|`, `?` and brackets. A quoted sign stands for itself. */
export function parsePattern(source: string, named: (name: string) => SymbolPattern): SymbolPattern {
  const items = source.match(/"\S"|[()|?]|[^\s()|?]+/g) ?? [];
  let at = 0;

  function sequence(): SymbolPattern {
    const parts: SymbolPattern[] = [];
    while (at < items.length && items[at] !== "|" && items[at] !== ")") {
      const item = items[at++];
      const part = item === "(" ? alternatives() : named(item[0] === '"' ? item[1] : item);
      if (item === "(" && items[at++] !== ")") throw new Error(`a bracket is not closed in: ${source}`);
      const optional = items[at] === "?";
      if (optional) at++;
      parts.push(optional ? { op: "either", parts: [part, NOTHING] } : part);
    }
    return parts.length === 1 ? parts[0] : { op: "sequence", parts };
  }

  function alternatives(): SymbolPattern {
    const options = [sequence()];
    while (items[at] === "|") {
      at++;
      options.push(sequence());
    }
    return eitherOf(options);
  }

  const pattern = alternatives();
  if (at < items.length) throw new Error(`a bracket is not opened in: ${source}`);
  return pattern;
}
