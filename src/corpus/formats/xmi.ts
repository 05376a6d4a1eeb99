import { byPosition, type Document } from "../../text/document.js";
import { creationTime } from "./dates.js";
import { type Attributes, attributesOf, faultAt, type Input, lineAt, type ReadContext, spanOver } from "./format.js";
import type { Claim } from "./quotes.js";
import { offsetAttribute, parseAttributes, scanXml } from "./xml.js";

/** E3C's entity layers, and DKPro's, which INCEpTION and WebAnno export. */
const ENTITIES = new Set(["CLINENTITY", "BODYPART", "ACTOR", "RML", "NamedEntity"]);

/** Reads UIMA XMI as E3C has it. Its offsets are UTF-16 units. */
export function read(input: Input, context: ReadContext): Document[] {
  let text: string | undefined;
  let dct: string | undefined;
  const claims: (Claim & { attributes: Attributes })[] = [];
  const wanted = (name: string) => (context.task === "entities" ? ENTITIES.has(name) : name === "TIMEX3");
  scanXml(input, {
    open(qualified, source, offset) {
      const name = qualified.slice(qualified.indexOf(":") + 1);
      if (name !== "Sofa" && name !== "METADATA" && !wanted(name)) return;
      const found = parseAttributes(source);
      const place = () => ({ file: input.file, line: lineAt(input.text, offset) });
      if (name === "Sofa")
        text = found.sofaID === "_InitialView" ? (found.sofaString ?? text) : (text ?? found.sofaString);
      else if (name === "METADATA") dct ??= creationTime(found.docTime, context, place);
      else {
        // UIMA may leave out an attribute that is 0.
        const start = offsetAttribute(input, offset, "begin", found.begin ?? "0");
        const end = offsetAttribute(input, offset, "end", found.end);
        const attributes =
          name === "TIMEX3"
            ? attributesOf({ ...found, type: found.timex3Class ?? found.type })
            : attributesOf({ type: name === "NamedEntity" ? found.value : name });
        claims.push({ parts: [[start, end]], place, attributes });
      }
    },
  });
  if (text === undefined) throw faultAt(input, 0, "this XMI holds no text: it has no Sofa with a sofaString.");
  const spans = context.quotes.resolve(text, claims).map((parts, i) => spanOver(parts, claims[i].attributes));
  return [{ id: input.id, text, ...(dct && { dct }), spans: spans.sort(byPosition) }];
}
