// Patterns over tokens. There is no repetition, so a match is never longer than its pattern.

export type Pattern =
  | { readonly op: "token"; readonly symbols: ReadonlySet<number> }
  | { readonly op: "sequence" | "either"; readonly parts: readonly Pattern[] };

const NOTHING: Pattern = { op: "sequence", parts: [] };

/** Alternatives of one token each become one test. */
function either(options: readonly Pattern[]): Pattern {
  if (options.length === 1) return options[0];
  const symbols = new Set<number>();
  const parts: Pattern[] = [];
  for (const option of options) {
    if (option.op === "token") for (const symbol of option.symbols) symbols.add(symbol);
    else parts.push(option);
  }
  if (parts.length === 0) return { op: "token", symbols };
  return { op: "either", parts: symbols.size === 0 ? parts : [{ op: "token", symbols }, ...parts] };
}

/** Reads words and names joined by spaces, `|`, `?` and brackets. A quoted sign stands for itself. */
export function parsePattern(source: string, named: (name: string) => Pattern): Pattern {
  const items = source.match(/"\S"|[()|?]|[^\s()|?]+/g) ?? [];
  let at = 0;

  function sequence(): Pattern {
    const parts: Pattern[] = [];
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

  function alternatives(): Pattern {
    const options = [sequence()];
    while (items[at] === "|") {
      at++;
      options.push(sequence());
    }
    return either(options);
  }

  const pattern = alternatives();
  if (at < items.length) throw new Error(`a bracket is not opened in: ${source}`);
  return pattern;
}
