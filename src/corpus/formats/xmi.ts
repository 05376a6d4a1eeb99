import { byPosition, type Document } from "../../text/document.js";
import { creationTime } from "./dates.js";
import { withoutEmpty } from "./empty-spans.js";
import { faultAt, type Input, lineAt, type ReadContext, spanOver } from "./format.js";
import { BY_NAME, FOR_ENTITIES, FOR_TIMES } from "./unread.js";
import {
  entityAttributes,
  type Features,
  isFor,
  type Layer,
  passedOver,
  taskOf,
  timeAttributes,
} from "./xmi-layers.js";
import { offsetAttribute, parseAttributes, scanXml } from "./xml.js";

/** The types that may give the creation time, with the feature that does: E3C's, HeidelTime's and cTAKES's. */
const CREATION_TIMES = new Map([
  ["METADATA", "docTime"],
  ["Dct", "value"],
  ["SourceData", "sourceOriginalDate"],
]);
/** These cut the text up or describe the file, and say nothing about what is in it. */
const SEGMENTS = /^(Document(Annotation|MetaData)|TagsetDescription|Sentence|Paragraph|Segment|\w*Token)$/;

interface Annotation {
  readonly layer: Layer;
  readonly features: Features;
  readonly offset: number;
}

interface Cas {
  readonly sofas: Features[];
  readonly annotations: Annotation[];
  dct?: string;
}

function scanCas(input: Input, context: ReadContext): Cas {
  const cas: Cas = { sofas: [], annotations: [] };
  const customPrefixes = new Set<string>();
  scanXml(input, {
    open(qualified, source, offset) {
      const [name, prefix = ""] = qualified.split(":").reverse();
      if (SEGMENTS.test(name) && !customPrefixes.has(prefix)) return;
      const features = parseAttributes(source);
      const dated = CREATION_TIMES.get(name);
      if (name === "XMI") {
        for (const [key, uri] of Object.entries(features)) {
          if (uri?.includes("/webanno/custom")) customPrefixes.add(key.replace("xmlns:", ""));
        }
      } else if (name === "Sofa") cas.sofas.push(features);
      else if (dated !== undefined) {
        cas.dct ??= creationTime(features[dated], context, () => ({
          file: input.file,
          line: lineAt(input.text, offset),
        }));
      } else {
        const layer = { name, isCustom: customPrefixes.has(prefix) };
        const isAnnotation = "end" in features || "begin" in features || /(Relation|Link)$/.test(name);
        if (isAnnotation) cas.annotations.push({ layer, features, offset });
      }
    },
  });
  return cas;
}

/** The view to read: the first one, unless only another has annotations of the kind wanted. */
function chosenSofa({ sofas }: Cas, wanted: readonly Annotation[]): Features | undefined {
  const withText = sofas.filter(({ sofaString }) => sofaString !== undefined);
  const initial = withText.find(({ sofaID }) => sofaID === "_InitialView") ?? withText[0];
  const used = new Set(wanted.map(({ features }) => features.sofa));
  return [initial, ...withText].find((sofa) => used.has(sofa?.["xmi:id"])) ?? initial;
}

/** Reads UIMA XMI, whose offsets are UTF-16 units. `layers` names types, each perhaps with its label's feature. */
export function read(input: Input, context: ReadContext): Document[] {
  const { file } = input;
  const cas = scanCas(input, context);
  const task = context.task === "entities" ? "entities" : "timex";
  const named = new Map(
    context.layers?.map((layer) => layer.split(".")).map(([name, key]) => [name.toLowerCase(), key]),
  );
  const isWanted = ({ layer, features }: Annotation): boolean =>
    named.size > 0 ? named.has(layer.name.toLowerCase()) : "end" in features && isFor(task, layer, features);
  const sofa = chosenSofa(cas, cas.annotations.filter(isWanted));
  const text = sofa?.sofaString;
  if (text === undefined) throw faultAt(input, 0, "this XMI holds no text: it has no Sofa with a sofaString.");

  const all = cas.annotations.flatMap((annotation) => {
    const { layer, features, offset } = annotation;
    const view = cas.sofas.length > 1 ? cas.sofas.find((one) => one["xmi:id"] === features.sofa) : undefined;
    const own = "end" in features ? taskOf(layer, features) : undefined;
    if (view !== undefined && view !== sofa) context.unread?.note(file, `${layer.name} in the view ${view.sofaID}`);
    else if (!isWanted(annotation)) {
      const byName = "end" in features && !("Governor" in features) ? BY_NAME : undefined;
      const byTask = own === "timex" ? FOR_TIMES : FOR_ENTITIES;
      context.unread?.note(file, layer.name, 1, own === undefined || named.size > 0 ? byName : byTask);
    } else {
      // UIMA may leave out an attribute that is 0.
      const start = offsetAttribute(input, offset, "begin", features.begin ?? "0");
      const end = offsetAttribute(input, offset, "end", features.end);
      const feature = named.get(layer.name.toLowerCase());
      const isTime = feature === undefined && own === "timex";
      const labelled = isTime ? {} : entityAttributes(layer, features, feature);
      const isTimed = isTime || (task === "timex" && named.size === 0);
      const attributes = { ...(isTimed && timeAttributes(features)), ...labelled };
      if (!isTime && attributes.value === attributes.type) delete attributes.value;
      for (const key of isTime || feature !== undefined ? [] : passedOver(layer, features)) {
        context.unread?.note(file, `the feature ${layer.name}.${key}`, 1, BY_NAME);
      }
      return [
        { parts: [[start, end] as const], place: () => ({ file, line: lineAt(input.text, offset) }), attributes },
      ];
    }
    return [];
  });
  const claims = withoutEmpty(all, context);
  const spans = context.quotes.resolve(text, claims).map((parts, i) => spanOver(parts, claims[i].attributes));
  return [{ id: input.id, text, ...(cas.dct && { dct: cas.dct }), spans: spans.sort(byPosition) }];
}
