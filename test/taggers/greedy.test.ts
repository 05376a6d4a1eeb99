import { expect, test } from "vitest";
import { backward, bio } from "../../src/taggers/greedy/tagger.js";
import { marked } from "../support/documents.js";

/** With no window, only earlier decisions can carry a cue along a run of identical words. */
async function spansFound(tagger, lines, probe, history = 1) {
  const options = tagger.options.parse({ features: ["word"], window: 0, scheme: "IO", cost: 10, history });
  const context = { task: "timex", seed: 1, inputs: [] };
  const state = await tagger.train(
    lines.map((line) => marked(line)),
    options,
    context,
  );
  const { spans } = tagger.load(state, options, context)(marked(probe));
  return spans.map(({ start, end }) => probe.slice(start, end));
}

const cueFirst = ["[cue w w w] end", "other w w w w end", "w w w w"];
const cueLast = ["end [w w w cue]", "end w w w w other", "w w w w"];

test("bio carries a decision to the right, and backward to the left", async () => {
  expect(await spansFound(bio, cueFirst, "cue w w w w end")).toEqual(["cue w w w w"]);
  expect(await spansFound(backward, cueLast, "end w w w w cue")).toEqual(["w w w w cue"]);
});

test("neither can use a decision that it has not made", async () => {
  expect(await spansFound(bio, cueFirst, "cue w w end", 0)).toEqual(["cue"]);
  expect((await spansFound(backward, cueFirst, "cue w w end")).join()).not.toContain("w");
});
