// Patterns over tokens. There is no repetition, so a match is never longer than its pattern.
import { perObject } from "../../base/memo.js";
import { PLAIN, Step } from "../../core/parse/step.js";

/** A pattern over symbols, with its names filled in. */
export type SymbolPattern =
  | { readonly op: "token"; readonly symbols: ReadonlySet<number> }
  | { readonly op: "sequence" | "either"; readonly parts: readonly SymbolPattern[] };

/** The same in the form that an automaton walks. */
export const stepOf = perObject((pattern: SymbolPattern): Step => {
  if (pattern.op !== "token") return new Step(pattern.op, pattern.parts.map(stepOf));
  const step = new Step("token", []);
  step.bySymbol = new Map(Array.from(pattern.symbols, (symbol) => [symbol, PLAIN]));
  return step;
});

/** Alternatives of one token each become one test. */
function eitherOf(options: readonly SymbolPattern[]): SymbolPattern {
  if (options.length === 1) return options[0];
  const symbols = new Set<number>();
  const parts: SymbolPattern[] = [];
  for (const option of options) {
    if (option.op === "token") for (const symbol of option.symbols) symbols.add(symbol);
    else parts.push(option);
  }
  if (parts.length === 0) return { op: "token", symbols };
  return { op: "either", parts: symbols.size === 0 ? parts : [{ op: "token", symbols }, ...parts] };
}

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
