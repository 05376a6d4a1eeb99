import { packagePath } from "../../base/package.js";
import { bracedText } from "../../core/pack/examples.js";
import { statementsOf } from "../../core/pack/statements.js";
import { readText } from "../../text/decode.js";
import { DOMAINS, type Document, type Domain } from "../../text/document.js";

/** A document from a line in which each time expression is in {braces}. */
export function bracedDocument(line: string, domain: Domain): Document {
  return { id: line, domain, ...bracedText(line) };
}

/** Invented, model-labelled sentences of the kinds that the corpora lack. A line starts with its domain, or `any`. */
export function inventedDocuments(): Document[] {
  const file = packagePath("languages/en/training.txt");
  return statementsOf({ file, text: readText(file) }, false).flatMap(({ text }) => {
    const [name] = text.split(":", 1);
    const domains = DOMAINS.filter((domain) => name === "any" || name === domain);
    return domains.map((domain) => bracedDocument(text.slice(name.length + 2), domain));
  });
}
