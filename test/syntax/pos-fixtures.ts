import { seededRandom } from "../../src/base/random.js";

/** A sentence from `word_TAG word_TAG`. */
export const tagged = (line) =>
  line.split(" ").map((item) => ({ form: item.slice(0, item.lastIndexOf("_")), pos: item.split("_").at(-1) }));

export const shown = (words) => words.map(({ form, pos }) => `${form}_${pos}`).join(" ");

/** Distinct invented sentences, one from each choice of a word for each `a|b_TAG`. */
function expand(template) {
  return tagged(template).reduce(
    (lines, { form, pos }) => lines.flatMap((line) => form.split("|").map((word) => `${line} ${word}_${pos}`.trim())),
    [""],
  );
}

/** Here `left` and `discharge` are always verbs. */
export const NEWS = [
  "The_DT banker|mayor|coach|judge_NN left|sold|saw_VBD town|stock|work_NN ._.",
  "Banks|Ships|Plants_NNS discharge|sell|buy_VBP water|oil_NN ._.",
  "A_DT big|small|new_JJ firm|bank_NN grew|fell_VBD ._.",
].flatMap(expand);

/** And here they never are. */
export const NOTES = [
  "The_DT scan|film|exam_NN shows|confirms_VBZ left|right|mild_JJ effusion|edema|opacity_NN ._.",
  "No_DT nasal|ocular|aural_JJ discharge|swelling_NN today|overnight_NN ._.",
].flatMap(expand);

/** A CoNLL file with no document marks, so that each sentence is a document. */
export const conll = (lines) =>
  lines.map((line) => `${line.replaceAll(" ", "\n").replace(/_(?=[^_]+$)/gm, "\t")}\n`).join("\n");

/** Sentences over few words and tags, with a noisy first tagging, so that many rules compete and interact. */
export function noisySentences(count, seed) {
  const random = seededRandom(seed);
  const pick = (items) => items[Math.floor(random() * items.length)];
  const words = {
    N: ["cats", "DNA", "run", "p53", "Ann"],
    V: ["run", "runs", "left"],
    J: ["left", "red", "+"],
    D: ["the"],
  };
  const next = { N: "V", V: "DDJ", J: "N", D: "NJ" };
  return Array.from({ length: count }, () => {
    const gold = [pick("DN")];
    for (let more = Math.floor(random() * 8); more > 0; more--) gold.push(pick(next[gold.at(-1)]));
    const forms = gold.map((tag) => pick(words[random() < 0.3 ? tag : pick("NVJD")]));
    return { words: forms, gold, tags: gold.map((tag) => (random() < 0.45 ? pick("NVJ") : tag)) };
  });
}
