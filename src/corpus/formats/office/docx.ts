import type { Document } from "../../../text/document.js";
import type { Input, ReadContext } from "../format.js";
import { Prose } from "../prose.js";
import { type Archive, attribute, mainPart, openArchive } from "./archive.js";

/** Tracked deletions, a second copy of each text box, a paragraph's settings, and the readings above Japanese words. */
const UNSEEN = new Set(["del", "moveFrom", "Fallback", "pPr", "rPrChange", "rt"]);
const CHARACTERS = new Map([
  ["tab", "\t"],
  ["ptab", "\t"],
  ["br", "\n"],
  ["cr", "\n"],
  ["noBreakHyphen", "-"],
]);
/** In the order in which they follow the body. */
const MARGINS = ["footnotes", "endnotes", "header", "footer"];
const UNREAD = new Map([
  ["comments", "comments"],
  ["aFChunk", "embedded documents"],
]);

async function textOfPart(archive: Archive, part: string): Promise<string> {
  const prose = new Prose();
  let unseen = 0;
  let inText = false;
  let isHidden = false;
  await archive.scan(part, {
    open(name, attributes) {
      if (UNSEEN.has(name)) unseen++;
      if (unseen > 0) return;
      if (name === "p") prose.endParagraph();
      if (name === "r") isHidden = false;
      if (name === "vanish") isHidden = !/^(0|false|off)$/.test(attribute(attributes, "val") ?? "");
      if (name === "vertAlign" && attribute(attributes, "val") === "superscript") prose.raise();
      if (!isHidden) prose.add(CHARACTERS.get(name) ?? "");
      inText = name === "t";
    },
    close(name) {
      if (UNSEEN.has(name)) unseen--;
      else if (name === "p" && unseen === 0) prose.endParagraph();
      inText = false;
    },
    text(text) {
      if (inText && !isHidden) prose.add(text);
    },
  });
  return prose.toString();
}

/** A Word file as it reads with its tracked changes accepted: the body, and then its notes, headers and footers. */
export async function read(input: Input, { warn }: ReadContext): Promise<Document[]> {
  const archive = await openArchive(input);
  const main = (await mainPart(archive)) ?? "word/document.xml";
  const related = await archive.relationships(main);
  const margins = MARGINS.flatMap((wanted) => related.filter(({ kind }) => kind === wanted).map(({ part }) => part));
  // The first page's header often repeats that of the others.
  const texts = new Set<string>();
  for (const part of [main, ...margins]) texts.add(await textOfPart(archive, part));
  texts.delete("");
  for (const { kind, part } of related) {
    if (UNREAD.has(kind) && (kind !== "comments" || (await textOfPart(archive, part)) !== "")) {
      warn(`${input.file}: its ${UNREAD.get(kind)} were not read.`);
    }
  }
  if (texts.size === 0) warn(`${input.file}: it holds no text. Text in pictures is not read.`);
  return [{ id: input.id, text: [...texts].join("\n\n"), spans: [] }];
}
