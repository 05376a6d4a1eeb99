import { groupBy } from "../../base/group.js";
import { byCodeUnit } from "../../base/hash.js";
import { classLookup, temporalClasses, type WordClasses } from "../../features/gazetteer.js";
import { collapsedCategories } from "../../features/shape.js";
import { svmOptions } from "../../learn/svm/options.js";
import { type Document, type Extent, textOf } from "../../text/document.js";
import { tokenize } from "../../text/tokenize.js";
import { type Classifier, loadClassifier, trainClassifier } from "../classifier.js";

/** Tells a time expression's class. It is part of the model file's format. */
export type TypeModel = {
  readonly types: readonly string[];
  readonly gazetteer: WordClasses;
  readonly classifier: Classifier;
};

const TIMEML_TYPES = new Set(["DATE", "TIME", "DURATION", "SET"]);
/** So many spans of one type and none of another mean that types were never annotated, as in WikiWars. */
const UNIFORM = 100;
/** How many characters on each side are searched for the neighbouring words. */
const CONTEXT = 40;

/** The documents whose types are worth learning. Corpora that are trained on together are told apart by domain. */
function typedDocuments(documents: readonly Document[]): Document[] {
  return [...groupBy(documents, ({ domain }) => domain).values()].flatMap((own) => {
    const types = own.flatMap(({ spans }) => spans.flatMap(({ type }) => type ?? []));
    return types.length >= UNIFORM && TIMEML_TYPES.has(types[0]) && new Set(types).size === 1 ? [] : own;
  });
}

/** Whether the corpus has classes that the normaliser cannot give. */
export function hasOwnClasses(documents: readonly Document[]): boolean {
  return documents.some(({ spans }) => spans.some(({ type }) => type !== undefined && !TIMEML_TYPES.has(type)));
}

function wordsIn(text: string): string[] {
  return tokenize(text).map((token) => textOf({ text }, token).toLowerCase());
}

function featureReader(gazetteer: WordClasses): (text: string, span: Extent) => string[] {
  const classesOf = classLookup(gazetteer);
  const kindOf = (word = ""): string => classesOf(word).join("|") || collapsedCategories(word);
  return (text, { start, end }) => {
    const words = wordsIn(text.slice(start, end));
    const before = wordsIn(text.slice(Math.max(0, start - CONTEXT), start));
    const [after = ""] = wordsIn(text.slice(end, end + CONTEXT));
    return [
      ...words.flatMap((word) => [`word=${word}`, `prefix=${word.slice(0, 3)}`, `suffix=${word.slice(-2)}`]),
      ...words.flatMap(classesOf).map((name) => `class=${name}`),
      `pattern=${words.map(kindOf).join(" ")}`,
      `first=${words[0]}`,
      `last=${words.at(-1)}`,
      `firstKind=${kindOf(words[0])}`,
      `lastKind=${kindOf(words.at(-1))}`,
      `before=${before.at(-1) ?? ""}`,
      `twoBefore=${before.slice(-2).join(" ")}`,
      `after=${after}`,
    ];
  };
}

/** Gives nothing if no span has a type worth learning. */
export async function trainTypes(documents: readonly Document[], seed: number): Promise<TypeModel | undefined> {
  const typed = typedDocuments(documents).flatMap(({ text, spans }) =>
    spans.flatMap((span) => (span.type === undefined ? [] : [{ text, span, type: span.type }])),
  );
  if (typed.length === 0) return undefined;
  const types = [...new Set(typed.map(({ type }) => type))].sort(byCodeUnit);
  const gazetteer = temporalClasses();
  const featuresOf = featureReader(gazetteer);
  const instances = typed.map(({ text, span, type }) => ({
    label: types.indexOf(type),
    features: () => featuresOf(text, span),
  }));
  const options = svmOptions.parse({ cost: 0.3 });
  return { types, gazetteer, classifier: await trainClassifier(instances, types.length, options, seed) };
}

export function loadTypes({ types, gazetteer, classifier }: TypeModel): (text: string, span: Extent) => string {
  const featuresOf = featureReader(gazetteer);
  const classify = loadClassifier(classifier);
  return (text, span) => types[classify(featuresOf(text, span))];
}
