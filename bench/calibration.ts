// How well `confidence` matches the share of spans that are right, on documents that neither the weights nor the
// calibration were fitted to.
import { UNTRAINED } from "../src/core/select/weights.js";
import { englishEngine } from "../src/languages/english.js";
import { inventedDocuments } from "../src/taggers/default/invented.js";
import { type GrammarModel, recognizer } from "../src/taggers/default/state.js";
import { grammarCrf, shippedModel } from "../src/taggers/default/tagger.js";
import { trainGrammarModel } from "../src/taggers/default/train.js";
import { DOMAINS, type Document } from "../src/text/document.js";
import { documentsOf } from "./data.js";

const FOLDS = 4;
const BINS = 10;

interface Outcome {
  readonly domain: string;
  readonly confidence: number;
  readonly right: number;
}

function outcomesOf(model: GrammarModel, documents: readonly Document[]): Outcome[] {
  const tag = recognizer(model);
  return documents.flatMap((document) => {
    const gold = new Set(document.spans.map(({ start, end }) => `${start}-${end}`));
    const { domain = "news" } = document;
    return tag(document).spans.map(({ start, end, confidence = 0 }) => ({
      domain,
      confidence,
      right: Number(gold.has(`${start}-${end}`)),
    }));
  });
}

/** The mean gap between confidence and precision, over bins of equal width. */
function calibrationError(outcomes: readonly Outcome[]): string {
  const gaps = new Array<number>(BINS).fill(0);
  for (const { confidence, right } of outcomes)
    gaps[Math.min(BINS - 1, Math.floor(BINS * confidence))] += confidence - right;
  return (gaps.reduce((sum, gap) => sum + Math.abs(gap), 0) / outcomes.length).toFixed(3);
}

function brierScore(outcomes: readonly Outcome[]): string {
  return (
    outcomes.reduce((sum, { confidence, right }) => sum + (confidence - right) ** 2, 0) / outcomes.length
  ).toFixed(3);
}

export async function benchCalibration(): Promise<void> {
  const documents = await documentsOf(["timebank", "aquaint", "wikiwars:train", "tweets:train"]);
  const options = { ...grammarCrf.options?.parse({ newsScale: 0.5 }), extra: inventedDocuments() } as Parameters<
    typeof trainGrammarModel
  >[2];
  const trials = Array.from({ length: FOLDS }, (_, fold) => {
    const inFold = (wanted: boolean): Document[] => documents.filter((_one, at) => (at % FOLDS === fold) === wanted);
    return { model: trainGrammarModel(englishEngine().language.pack, inFold(false), options), test: inFold(true) };
  });
  trials.push({ model: shippedModel().state, test: await documentsOf(["e3c-en:train"]) });
  const before = trials.flatMap(({ model, test }) =>
    outcomesOf({ ...model, calibration: UNTRAINED.calibration }, test),
  );
  const after = trials.flatMap(({ model, test }) => outcomesOf(model, test));
  console.log(
    `Confidence on held-out training documents (${FOLDS} folds; for clinical, the shipped model on e3c-en:train)`,
  );
  for (const domain of DOMAINS) {
    const [raw, fitted] = [before, after].map((outcomes) => outcomes.filter((outcome) => outcome.domain === domain));
    const errors = `calibration error ${calibrationError(raw)} → ${calibrationError(fitted)}`;
    console.log(`  ${domain}, ${raw.length} spans: ${errors}, Brier score ${brierScore(raw)} → ${brierScore(fitted)}`);
  }
}
