import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { readCorpus } from "../../../src/index.js";
import { trainingSetOf } from "../../../src/taggers/sequence/training-set.js";
import { marked, sample } from "../../support/documents.js";
import { scratch } from "../../support/environment.js";
import { encoderOf, featuresIn, featureTable } from "../../support/features.js";

const of = (group, text, options = {}) => featuresIn(marked(text), { features: [group], ...options });
const column = (tokens, name) => tokens.map((token) => token[`${name}[0]`] ?? "O").join(" ");

describe("morphology", () => {
  test("gives the paper's patterns for Jan-2003", () => {
    expect(of("morphology", "Jan-2003")[0]).toMatchObject({
      "morphology.pattern[0]": "Xxx-dddd",
      "morphology.collapsed[0]": "Xx-d",
      "morphology.noLetters[0]": "-2003",
      "morphology.noAlphanumerics[0]": "-",
    });
  });

  test("gives lemmas, stems, affixes and tenses", () => {
    const tokens = of("morphology", "The children bought ponies and will go");
    expect(column(tokens, "morphology.lemma")).toBe("the child buy pony and will go");
    expect(column(tokens, "morphology.stem")).toBe("the children bought poni and will go");
    expect(column(tokens, "morphology.first3")).toBe("The chi bou pon and wil go");
    expect(column(tokens, "morphology.last3")).toBe("The ren ght ies and ill go");
    expect(column(tokens, "morphology.tense")).toBe("O O past O O future base");
  });

  // The words from period to adverb are the paper's examples.
  test.each([
    ["period", "morning noon nightfall", "mourning"],
    ["past", "ago recent before", "agony"],
    ["present", "current now", "know"],
    ["future", "tomorrow later ahead", "head"],
    ["signal", "since during", "sincere"],
    ["fuzzy", "about few some", "handsome"],
    ["adverb", "daily earlier", "dairy"],
    ["cardinal", "12 twenty-one Seven", "first"],
    ["ordinal", "3rd twelfth twenty-first", "three"],
    ["time", "10:30 5pm", "25:61"],
    ["date", "1998 1998-03-04 3/4/98 1990s", "12345"],
    ["weekday", "Monday SUNDAYS", "day"],
    ["season", "autumn", "sum"],
    ["modifier", "mid fiscal", "middling"],
    ["adjective", "annual", "annul"],
    ["conjunction", "while", "whale"],
    ["preposition", "within", "wit"],
    ["stopword", "The of", "cat"],
    ["upperFirst", "McCoy", "iPod"],
    ["endsInS", "days", "day"],
    ["lowerCase", "day", "Day 12"],
    ["alphabetic", "été", "12"],
    ["digits", "12", "1.5"],
    ["alphanumeric", "3rd", "%"],
    ["titled", "Day", "DAY"],
    ["capitalized", "DAY", "Day 12"],
    ["acronym", "U.S.", "US"],
    ["number", "12 1,200.5", "3rd"],
    ["decimal", "1.5", "15"],
    ["dottedNumber", "1.2.3", "123"],
  ])("%s holds for %s, and not for %s", (name, yes, no) => {
    const holds = (word) => `morphology.${name}[0]` in of("morphology", `${word} x`)[0];
    expect(`${yes} ${no}`.split(" ").filter(holds)).toEqual(yes.split(" "));
  });
});

describe("the topology", () => {
  const document = marked("He left two days ago today");

  test("crosses every feature with the paper's 14 templates, in 32 bundles a token", () => {
    const encoder = encoderOf({ features: ["mantime-1"] });
    const matrix = encoder.encode([document]);
    const token = featureTable(matrix, encoder.vocabulary())[3];
    const offsets = Object.keys(token).flatMap((name) => /^morphology\.stem\[(.*)\]/.exec(name)?.[1] ?? []);
    expect(offsets.sort()).toEqual("0 -1 -2 1 2 -2,-1 -1,0 0,1 -1,0,1 0,1,2 1,2 -2,-1,0 -1,1 -2,2".split(" ").sort());
    expect(token).toMatchObject({
      "morphology.lemma[-2,-1,0]": "leave\ttwo\tday\t",
      "morphology.form[-2,2]": "left\ttoday\t",
      "morphology.past[-1,1]": "\tyes\t",
    });
    expect(token).not.toHaveProperty(["morphology.season[-1,1]"]);
    expect(matrix.width).toBe(32);
  });

  test("a stored vocabulary gives new text just the features that it knows", () => {
    const [options, other] = [{ features: ["mantime-1"] }, marked("She left two weeks ago")];
    const trained = encoderOf(options);
    const known = new Set(
      featureTable(trained.encode([document]), trained.vocabulary())
        .flatMap(Object.entries)
        .map(String),
    );
    const expected = featuresIn(other, options).map((token) =>
      Object.fromEntries(Object.entries(token).filter((pair) => known.has(String(pair)))),
    );
    const vocabulary = trained.vocabulary();
    expect(featureTable(encoderOf(options, vocabulary).encode([other]), vocabulary)).toEqual(expected);
    expect(expected[3]).toHaveProperty(["morphology.form[-2,-1]"]);
  });

  test("minCount drops exactly the features that are on fewer tokens", () => {
    const documents = sample("sample-news", "train").slice(0, 2);
    const [whole, cut] = [1, 3].map((minCount) => {
      const { matrix, coding } = trainingSetOf(documents, { features: ["mantime-1"], scheme: "BIO", minCount });
      return featureTable(matrix, coding.vocabulary).map((token) => Object.entries(token).map(String));
    });
    const counts = new Map();
    for (const feature of whole.flat()) counts.set(feature, (counts.get(feature) ?? 0) + 1);
    expect(cut).toEqual(whole.map((token) => token.filter((feature) => counts.get(feature) >= 3)));
    expect(cut.flat().length).toBeLessThan(whole.flat().length);
  });
});

describe("names", () => {
  const own = (content) => {
    const path = join(scratch({ "list.txt": content }), "list.txt");
    return { gazetteers: { file: path, path, sha256: "" } };
  };

  test("marks each bundled list in BIO form", () => {
    const tokens = of(
      "names",
      "Mary will meet Peter in Salt Lake City or New Zealand on Christmas Eve speaking French",
    );
    const marks = (list) => column(tokens, `names.${list}`).replaceAll(" ", "");
    expect(marks("female-names")).toMatch(/^BO/);
    expect(marks("male-names")).toMatch(/^OOOB/);
    expect(marks("us-cities").slice(4, 9)).toBe("OBIIO");
    expect(marks("countries")).toBe("OOOOOOOOOBIOOOOO");
    expect(marks("festivals")).toBe("OOOOOOOOOOOOBIOO");
    expect(marks("nationalities")).toBe("OOOOOOOOOOOOOOOB");
  });

  test("takes a file's longest phrase, and minds case only where the file has capitals", () => {
    const options = own('\ufeff# mine\r\nnight\r\n"night shift",,\r\nshift work\r\nMay\r\n');
    expect(column(of("names", "Night Shift work may May MAY", options), "names.file1")).toBe("B I O O B B");
  });

  test.each([
    ["# nothing\n\n", /list\.txt: this gazetteer is empty/],
    ["a\nb\tc\n", /list\.txt:2: this line has several columns/],
  ])("refuses the file %j", (content, message) => {
    expect(() => of("names", "a", own(content))).toThrow(message);
  });
});

test("wordnet gives senses, lemmas and relations, and nothing for a word that it lacks", () => {
  const [bought, days, unknown] = of("wordnet", "Bought days zzzqx");
  expect(bought).toMatchObject({
    "wordnet.senses[0]": "5",
    "wordnet.sense1[0]": "buy.v.01",
    "wordnet.sense2[0]": "bribe.v.01",
    "wordnet.lemma2[0]": "purchase",
    "wordnet.entailment1[0]": "pay.v.01",
    "wordnet.antonym1[0]": "sell",
    "wordnet.hypernym1[0]": "get.v.01",
  });
  expect(Object.keys(bought).filter((name) => name.includes("hyponym"))).toHaveLength(4);
  expect(days).toMatchObject({ "wordnet.sense2[0]": "day.n.01", "wordnet.antonym1[0]": "night" });
  expect(unknown).toEqual({});
});

describe("chunk", () => {
  test("flattens a tree into chunks and prepositional noun phrases", async () => {
    const tree = `(S (NP (NP (DT The) (ADJP (RB very) (JJ old)) (NN firm)) (PP (IN of) (NP (NNP Rome))))
      (VP (MD will) (ADVP (RB soon)) (VP (VB close) (PP (IN for) (NP (QP (RB about) (CD two)) (NNS days)))
      (ADVP (RB again)))) (. .))`;
    const { documents } = await readCorpus(join(scratch({ "a.mrg": `( ${tree} )` }), "a.mrg"));
    const tokens = featuresIn(documents[0], { features: ["chunk"], syntax: "gold" });
    expect(column(tokens, "chunk.phrase")).toBe(
      "B-NP I-NP I-NP I-NP B-PP B-NP B-VP I-VP I-VP B-PP B-NP I-NP I-NP B-ADVP O",
    );
    expect(column(tokens, "chunk.pnp")).toBe("O O O O B-PNP I-PNP O O O B-PNP I-PNP I-PNP I-PNP O O");
  });

  test("parses plain text", () => {
    expect(column(of("chunk", "She slept in the morning."), "chunk.phrase")).toBe("B-NP B-VP B-PP B-NP I-NP O");
  });
});
