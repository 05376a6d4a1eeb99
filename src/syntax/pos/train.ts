import { distinct } from "../../base/group.js";
import { byCodeUnit } from "../../base/hash.js";
import { getOrAdd } from "../../base/memo.js";
import { augmented, targetCopy } from "../../features/augment.js";
import { IntArray } from "../../features/integers.js";
import type { TrainingSet } from "../../learn/matrix.js";
import { type PerceptronSettings, trainPerceptron, UNLABELLED } from "../../learn/perceptron/train.js";
import { sparseWeights } from "../../learn/weights.js";
import type { TaggedSentence } from "./conventions.js";
import { EDGE_WORD, JOINT, jointFeatures, PLACES, REACH, type TagClasses, wordKey, wordReader } from "./features.js";
import { HashIndex, hashText } from "./hashing.js";
import { NO_LABEL, type Perceptron } from "./perceptron.js";

export interface PosSettings extends PerceptronSettings {
  /** Averaged weights smaller than this are left out of the model. */
  readonly prune: number;
  readonly seed: number;
  /** With Easy Adapt, the first sentence of the target domain. */
  readonly firstTarget?: number;
}

/** A rarer word's class would give its own tag away in training, and so be trusted too far. */
const FREQUENT = 4;
const CLASS_SHARE = 0.1;

/** A word seen this often, and so nearly always with one tag, is given that tag without any scoring. */
const SURE = { count: 40, share: 0.997 };

type TagCounts = Map<string, number>;

const totalOf = (counts: TagCounts): number => [...counts.values()].reduce((sum, count) => sum + count);

function countsByForm(sentences: readonly TaggedSentence[]): Map<string, TagCounts> {
  const byForm = new Map<string, TagCounts>();
  for (const sentence of sentences) {
    for (const { form, pos } of sentence) {
      if (pos === undefined) continue;
      const counts = getOrAdd(byForm, form, () => new Map());
      counts.set(pos, (counts.get(pos) ?? 0) + 1);
    }
  }
  return byForm;
}

function sureWordsOf(byForm: ReadonlyMap<string, TagCounts>, tags: readonly string[]): Perceptron["sure"] {
  return [...byForm].flatMap(([form, counts]) => {
    const total = totalOf(counts);
    const usual = [...counts].find(([, count]) => count >= SURE.count && count >= SURE.share * total);
    return usual === undefined ? [] : [[form, tags.indexOf(usual[0])] as const];
  });
}

function tagClassesOf(byForm: ReadonlyMap<string, TagCounts>): TagClasses {
  const byHash = new Map<number, TagCounts>();
  for (const [form, own] of byForm) {
    const counts = getOrAdd(byHash, hashText(wordKey(form)), () => new Map());
    for (const [tag, count] of own) counts.set(tag, (counts.get(tag) ?? 0) + count);
  }
  const entries = [...byHash].flatMap(([word, counts]) => {
    const total = totalOf(counts);
    const usual = [...counts].filter(([, count]) => count >= CLASS_SHARE * total).map(([tag]) => tag);
    return total < FREQUENT ? [] : [[word, hashText(usual.sort(byCodeUnit).join(" "))]];
  });
  return { words: Int32Array.from(entries, ([word]) => word), classes: Int32Array.from(entries, ([, tags]) => tags) };
}

/** A row has a bundle for each nearby word, and one for each joint feature. Earlier labels are the gold ones. */
function encode(
  sentences: readonly TaggedSentence[],
  { tags, tagClasses, sure }: Omit<Perceptron, "hashes" | "weights">,
) {
  const index = new HashIndex();
  const [bundleStarts, attributes, loneBundles] = [new IntArray(), new IntArray(), new IntArray()];
  bundleStarts.push(0);
  const bundleOf = (hashes: readonly number[]): number => {
    for (const hash of new Set(hashes)) attributes.push(index.add(hash));
    bundleStarts.push(attributes.length);
    return bundleStarts.length - 2;
  };
  bundleOf([]);
  const read = wordReader(tagClasses);
  const bundled = (form: string) => {
    const { features, key, tagClass, shape } = read(form);
    return { key, tagClass, shape, bundles: features.map(bundleOf) };
  };
  const known = new Map<string, ReturnType<typeof bundled>>();
  const edge = bundled(EDGE_WORD);
  const labelOf = new Map<string | undefined, number>(tags.map((tag, label) => [tag, label]));

  const sequenceStarts = new Int32Array(sentences.length + 1);
  for (const [at, { length }] of sentences.entries()) sequenceStarts[at + 1] = sequenceStarts[at] + length;
  const width = PLACES + JOINT;
  const labels = new Int32Array(sequenceStarts[sentences.length]);
  const rows = new Int32Array(labels.length * width);
  const joint = new Int32Array(JOINT);
  const settled = new Map(sure);
  let token = 0;
  for (const sentence of sentences) {
    const words = [edge, edge, ...sentence.map(({ form }) => getOrAdd(known, form, () => bundled(form))), edge, edge];
    const gold = sentence.map(({ pos }) => labelOf.get(pos) ?? NO_LABEL);
    for (let at = 0; at < sentence.length; at++, token++) {
      labels[token] = gold[at] === NO_LABEL || settled.has(sentence[at].form) ? UNLABELLED : gold[at];
      if (labels[token] === UNLABELLED) continue;
      let cell = token * width;
      for (let place = 0; place < PLACES; place++) rows[cell++] = words[at + place].bundles[place];
      const second = at < 2 ? NO_LABEL : gold[at - 2];
      jointFeatures(words, at + REACH, second, at < 1 ? NO_LABEL : gold[at - 1], joint);
      for (let i = 0; i < JOINT; i++) {
        const attribute = index.add(joint[i]);
        if (loneBundles.get(attribute) < 0) {
          attributes.push(attribute);
          bundleStarts.push(attributes.length);
          loneBundles.set(attribute, bundleStarts.length - 2);
        }
        rows[cell++] = loneBundles.get(attribute);
      }
    }
  }
  const bundles = { bundleStarts: bundleStarts.view(), attributes: attributes.view(), attributeCount: index.size };
  const set: TrainingSet = { matrix: { sequenceStarts, width, rows, ...bundles }, labels, labelCount: tags.length };
  return { set, hashes: index.hashes() };
}

/** An adapted model only ever tags the target, so each feature's general and target weights are stored as their sum. */
export function trainPosPerceptron(sentences: readonly TaggedSentence[], settings: PosSettings): Perceptron {
  const { firstTarget, prune, seed } = settings;
  const byForm = countsByForm(sentences);
  const tags = distinct([...byForm.values()].flatMap((counts) => [...counts.keys()])).sort(byCodeUnit);
  const words = { features: 1, tags, tagClasses: tagClassesOf(byForm), sure: sureWordsOf(byForm, tags) };
  const { set, hashes } = encode(sentences, words);
  const matrix = firstTarget === undefined ? set.matrix : augmented(set.matrix, (sentence) => sentence >= firstTarget);
  const addWeights = trainPerceptron({ ...set, matrix }, settings, seed);

  const row = new Float64Array(tags.length);
  const all = sparseWeights(hashes.length, tags.length, (attribute, add) => {
    // A copy is only ever updated with its general attribute.
    if (!addWeights(attribute, row)) return;
    if (firstTarget !== undefined) addWeights(targetCopy(attribute, hashes.length), row);
    // Quarters compress well, and add up exactly in any order.
    for (let tag = 0; tag < row.length; tag++) if (Math.abs(row[tag]) >= prune) add(tag, Math.round(4 * row[tag]) / 4);
    row.fill(0);
  });
  const isUsed = (_: number, attribute: number): boolean => all.starts[attribute + 1] !== all.starts[attribute];
  const weights = { ...all, starts: all.starts.filter(isUsed) };
  return { ...words, hashes: hashes.filter(isUsed), weights };
}
