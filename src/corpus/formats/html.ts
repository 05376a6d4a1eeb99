import { Parser } from "htmlparser2";
import { InputError } from "../../base/errors.js";
import type { Document } from "../../text/document.js";
import type { Input, ReadContext } from "./format.js";
import { Prose } from "./prose.js";
import { foldLineEnds } from "./xml.js";

const UNSEEN = new Set("title script style template noscript iframe svg xml del datalist rt".split(" "));
const BLOCKS = new Set(
  `address article aside blockquote body button caption center dd details dialog div dl dt fieldset figcaption figure
  footer form h1 h2 h3 h4 h5 h6 header hr legend li main nav ol option p pre section summary table td textarea th tr
  ul`.split(/\s+/),
);
/** Old pages leave many tags unclosed, so this is more than XML may have. The parser's time grows with the depth. */
const MAX_OPEN = 5000;

function isHidden({ hidden, style = "" }: Record<string, string | undefined>): boolean {
  return hidden !== undefined || /display\s*:\s*none/i.test(style);
}

/** The text that a browser would show. */
export function visibleText(html: string, file: string): string {
  const prose = new Prose();
  const open = [{ isSeen: true, keepsLines: false }];
  const parser = new Parser(
    {
      onopentag(name, attributes) {
        const outer = open[open.length - 1];
        const isSeen = outer.isSeen && !UNSEEN.has(name) && (name === "body" || !isHidden(attributes));
        const keepsLines = outer.keepsLines || name === "pre" || /white-space\s*:\s*pre/i.test(attributes.style ?? "");
        if (open.push({ isSeen, keepsLines }) > MAX_OPEN) {
          throw new InputError(`more than ${MAX_OPEN} tags are open at once. Save the page as plain text.`, { file });
        }
        if (!isSeen) return;
        if (BLOCKS.has(name)) prose.endParagraph();
        if (name === "br") prose.add("\n");
        if (name === "sup") prose.raise();
      },
      onclosetag(name) {
        if (open.length > 1 && open.pop()?.isSeen && BLOCKS.has(name)) prose.endParagraph();
      },
      ontext(text) {
        const { isSeen, keepsLines } = open[open.length - 1];
        if (isSeen) prose.add(keepsLines ? text : text.replace(/[\t\n\f\r]/g, " "));
      },
    },
    // Otherwise XHTML's <script/> would swallow the page.
    { recognizeSelfClosing: true },
  );
  parser.end(foldLineEnds(html));
  return prose.toString();
}

export function read({ id, text: html, file }: Input, { warn }: ReadContext): Document[] {
  const text = visibleText(html, file);
  if (text === "") warn(`${file}: this page shows no text. What its scripts would write is not read.`);
  return [{ id, text, spans: [] }];
}
