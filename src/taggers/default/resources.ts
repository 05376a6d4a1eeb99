import { resourceLines } from "../../base/resources.js";
import { DOMAINS, type Document, type Domain, type Span } from "../../text/document.js";

/** The bundled grammar, one definition or rule a line. */
export function grammarLines(): string[] {
  const lines = ["words", "phrases", "rules", "guards"].flatMap((name) => resourceLines(`default/${name}.txt`));
  return lines.join("\n").replaceAll("\n|", " |").split("\n");
}

/** A document from a line in which each time expression is in {braces}. */
export function bracedDocument(line: string, domain: Domain): Document {
  const spans: Span[] = [];
  let text = "";
  for (const [index, part] of line.split(/[{}]/).entries()) {
    if (index % 2 === 1) spans.push({ start: text.length, end: text.length + part.length });
    text += part;
  }
  return { id: line, text, domain, spans };
}

/** Invented, model-labelled sentences of the kinds that the corpora lack. A line starts with its domain, or `any`. */
export function inventedDocuments(): Document[] {
  return resourceLines("default/invented.txt").flatMap((line) => {
    const [name] = line.split(":", 1);
    const domains = DOMAINS.filter((domain) => name === "any" || name === domain);
    return domains.map((domain) => bracedDocument(line.slice(name.length + 2), domain));
  });
}
