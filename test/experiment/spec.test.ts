import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { givenSpec, mergeSpecs, readSpec } from "../../src/experiment/spec/load.js";
import { systemsOf } from "../../src/experiment/spec/systems.js";
import { registerTagger } from "../../src/taggers/registry.js";
import { scratch } from "../support/environment.js";

function systemsIn(files, warn = () => {}) {
  return systemsOf(readSpec(join(scratch(files), "s.yaml")), {}, "timex", warn);
}

test.each([
  ["name: x\nfodls: 5", /s.yaml:2: unknown key "fodls". Did you mean "folds"/],
  ["systems:\n  - crf\n  - tagger: backwards", /s.yaml:3: unknown tagger "backwards". Did you mean "backward"/],
  ["systems:\n  - name: A\n    taggr: crf", /s.yaml:3: unknown key "taggr". Did you mean "tagger"/],
  ["systems:\n  - tagger: bio\n    cots: 1", /s.yaml:3: unknown bio option "cots". Did you mean "cost"/],
  ["systems:\n  - tagger: bio\n    cost:\n      - 1\n      - high", /s.yaml:5: "cost" must be a number/],
  ["systems:\n  - tagger: crf\n    engine: crfsuit", /s.yaml:3: unknown engine "crfsuit". Did you mean "crfsuite"/],
  ["features:\n  - word\n  - shap", /s.yaml:3: unknown feature group "shap". Did you mean "shape"/],
  ["features:\n  - group: word\n    windw: 2", /s.yaml:3: unknown key "windw". Did you mean "window"/],
  ["systems:\n  - tagger: crf\n    features: [word, gazeteer]", /s.yaml:3: unknown feature group "gazeteer"/],
  ["set:\n  l3: 1", /s.yaml:2: unknown option "l3"/],
  ["task: entity", /s.yaml:1: unknown task "entity". Did you mean "entities"/],
  ["systems: [crf, crf]", /s.yaml:1: two systems are called "crf"/],
  ["systems:\n  - { model: m, l2: 1 }", /s.yaml:2: a saved model .* cannot take "l2"/],
  ["folds: 5\nfolds: 6", /s.yaml:2: this is not valid YAML/],
  ["", /s.yaml: the spec is empty/],
  ["\nextend: absent.yaml", /s.yaml:2: cannot extend .*absent.yaml/],
  ["extend: s.yaml", /extend each other in a circle/],
])("%j is refused with its line", (spec, message) => {
  expect(() => systemsIn({ "s.yaml": spec })).toThrow(message);
});

describe("extend", () => {
  const base = "name: base\nfolds: 5\nseed: 1\nset: { l1: 1, l2: 2 }\nsystems: [crf]";

  test("replaces keys, merges options and keeps its own name", () => {
    const folder = scratch({ "in/base.yaml": base, "s.yaml": "extend: in/base.yaml\nfolds: null\nset: { l2: 3 }" });
    expect(readSpec(join(folder, "s.yaml")).spec).toMatchObject({
      name: "s",
      folds: null,
      seed: 1,
      set: { l1: 1, l2: 3 },
    });
  });

  test("blames the file that holds the fault", () => {
    const files = { "base.yaml": base.replace("crf", "cfr"), "s.yaml": "extend: base.yaml" };
    expect(() => systemsIn(files)).toThrow(/base.yaml:5: unknown tagger/);
  });
});

test("flags that choose data take the place of the spec's", () => {
  const data = (base, over) => {
    const { corpora, train, test } = mergeSpecs(givenSpec(base), givenSpec(over)).spec;
    return { corpora, train, test };
  };
  expect(data({ train: "a", test: "b" }, { corpora: "c" })).toEqual({ corpora: "c" });
  expect(data({ corpora: "a" }, { test: "b" })).toEqual({ train: "a", test: "b" });
  expect(data({ corpora: "a", folds: 3 }, { train: "b" })).toEqual({ train: "b" });
});

test("a system's own options beat the spec's features, and set beats both", () => {
  const spec = "features: [word]\nset: { window: 1 }\nsystems: [bio, { tagger: crf, features: [shape], window: 2 }]";
  expect(systemsIn({ "s.yaml": spec }).map(({ grid }) => [grid.features, grid.window])).toEqual([
    [[["word"]], [1]],
    [[["shape"]], [1]],
  ]);
});

test("a list is tuned, unless the option itself is a list", () => {
  const [{ grid }] = systemsIn({
    "s.yaml": "systems: [{ tagger: crf, l2: [1, 2], features: [[word], [word, shape]] }]",
  });
  expect([grid.l2, grid.features]).toEqual([
    [1, 2],
    [["word"], ["word", "shape"]],
  ]);
});

test("a value in set goes to the systems that can take it", () => {
  const warnings = [];
  const tagger = (name, engines) => ({ name, options: z.object({ motor: z.enum(engines).default("own") }), load() {} });
  registerTagger(tagger("one", ["own", "a"]));
  registerTagger(tagger("two", ["own", "b"]));
  const systems = systemsIn({ "s.yaml": "set: { motor: b }\nsystems: [one, two]" }, (message) =>
    warnings.push(message),
  );
  expect(systems.map(({ grid }) => grid.motor)).toEqual([["own"], ["b"]]);
  expect(warnings).toEqual(['one keeps its own "motor", as it cannot take "b".']);
});

test("a spec pasted from a web page, or saved in a legacy encoding, reads the same", () => {
  const text = "systems:\n  - name: Système\n    tagger: bio\n";
  const folder = scratch({ "web.yaml": text.replaceAll(" ", "\u00a0"), "old.yaml": Buffer.from(text, "latin1") });
  const warnings = [];
  for (const name of ["web.yaml", "old.yaml"]) {
    const { spec } = readSpec(join(folder, name), (message) => warnings.push(message));
    expect(spec.systems).toEqual([{ name: "Système", tagger: "bio" }]);
  }
  expect(warnings).toEqual([expect.stringMatching(/old.yaml: not UTF-8/)]);
});
