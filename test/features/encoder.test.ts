import { expect, test } from "vitest";
import { Encoder } from "../../src/features/encoder.js";
import { classLookup, temporalClasses } from "../../src/features/gazetteer.js";
import { TEXT_GROUPS } from "../../src/features/groups.js";
import { characterCategories, collapsedCategories } from "../../src/features/shape.js";
import { FeatureStore } from "../../src/features/store.js";
import { planFeatures } from "../../src/taggers/sequence/plan.js";
import { marked } from "../support/documents.js";

const layoutOf = (features, window) => ({
  groups: planFeatures({ features, window }),
  reserved: { places: 0, attributes: 0 },
});

/** Each token's features by name, less the constant one. */
function named({ rows, width, bundleStarts, attributes }, { templates, values, templateIds, valueIds }) {
  return Array.from({ length: rows.length / width }, (_, token) => {
    const own = [...rows.subarray(token * width, (token + 1) * width)].flatMap((bundle) => [
      ...attributes.subarray(bundleStarts[bundle], bundleStarts[bundle + 1]),
    ]);
    expect(own.filter((attribute) => attribute === 0)).toHaveLength(1);
    const name = (index) => `${templates[templateIds[index]]}=${values[valueIds[index]].replaceAll("\n", "EDGE")}`;
    return own.flatMap((attribute) => (attribute === 0 ? [] : name(attribute - 1))).sort();
  });
}

function featuresOf(text, features, window) {
  const encoder = new Encoder(new FeatureStore(TEXT_GROUPS), layoutOf(features, window));
  return named(encoder.encode([marked(text)]), encoder.vocabulary());
}

test("a token has its word, character categories, gazetteer classes and section", () => {
  expect(featuresOf("PLAN: June 17", ["word", "shape", "gazetteer", "section"], 0)[2]).toEqual([
    "charCollapsed[0]=LuLl",
    "char[0]=LuLlLlLl",
    "gazetteer[0]=MonthOfYear",
    "section[0]=plan",
    "word[0]=june",
  ]);
});

test("a window stops at the sentence's edge", () => {
  expect(featuresOf("Stop here. Go on", ["word"], 1)[3]).toEqual(["word[-1]=EDGE", "word[0]=go", "word[1]=on"]);
});

test("a group can have its own window and conjunctions", () => {
  const gazetteer = { group: "gazetteer", window: 0, conjunctions: [[-1, 0, 1]] };
  expect(featuresOf("one second", [gazetteer], 3)[1]).toEqual([
    "gazetteer[-1,0,1]=Number\tNumber|Unit\tEDGE\t",
    "gazetteer[0]=Number",
    "gazetteer[0]=Unit",
  ]);
});

test("words such as __proto__ and constructor are ordinary", () => {
  expect(featuresOf("constructor toString", ["word", "gazetteer"], 0)).toEqual([
    ["word[0]=constructor"],
    ["word[0]=tostring"],
  ]);
});

test("documents that the store has seen leave no trace in a fold's vocabulary or matrix", () => {
  const layout = layoutOf(["word", "shape", { group: "gazetteer", conjunctions: [[0, 1]] }], 2);
  const [train, held] = [marked("Rain fell on Monday."), marked("Zebras left Monday, 1999.")];
  const shared = new FeatureStore(TEXT_GROUPS);
  new Encoder(shared, layout).encode([held, train]);
  const [used, fresh] = [new Encoder(shared, layout), new Encoder(new FeatureStore(TEXT_GROUPS), layout)];
  expect(used.encode([train])).toEqual(fresh.encode([train]));
  expect(used.vocabulary()).toEqual(fresh.vocabulary());

  const tested = named(new Encoder(shared, layout, used.vocabulary()).encode([held]), used.vocabulary());
  expect(tested[2]).toContain("word[0]=monday");
  expect(tested.flat().join()).not.toContain("zebras");
});

test.each([
  ["2004", "NdNdNdNd", "Nd"],
  ["Été,", "LuLlLlPo", "LuLlPo"],
  ["年😀", "LoSo", "LoSo"],
])("the character categories of %s", (word, full, collapsed) => {
  expect([characterCategories(word), collapsedCategories(word)]).toEqual([full, collapsed]);
});

test("the gazetteer has the paper's 17 classes, each with the paper's example", () => {
  const examples = {
    Number: "200",
    Year: "2010",
    Unit: "minute",
    PartOfDay: "morning",
    DayOfWeek: "Monday",
    WeekendOfWeek: "weekend",
    MonthOfYear: "jan",
    SeasonOfYear: "Summer",
    DecadeOfCentury: "nineties",
    Time: "noon",
    Age: "teenager",
    TimeReference: "previously",
    Frequency: "monthly",
    Adjuster: "next",
    Modifier: "nearly",
    PrePost: "postoperative",
    TimeSeparator: ":",
  };
  const classesOf = classLookup(temporalClasses());
  expect(Object.keys(temporalClasses())).toEqual(Object.keys(examples));
  expect(Object.values(examples).flatMap(classesOf)).toEqual(Object.keys(examples));
  expect(classesOf("201")).toEqual([]);
});
