import fc from "fast-check";
import { expect, test } from "vitest";
import { classifyErrors } from "../../src/score/errors.js";
import { countSpans } from "../../src/score/match.js";
import { marked } from "../report/run-folder.js";

const BOTH = { type: true, value: true };
const NEITHER = { type: false, value: false };

function kinds(gold, system, task = "timex", judged = BOTH) {
  return classifyErrors(marked(gold).spans, marked(system).spans, task, judged).map((error) => error.kinds.join(", "));
}

test.each([
  ["[last May|DATE|2020-05]", "[last May|DATE|2020-05]", []],
  ["[last May]", "last May", ["missed"]],
  ["we may", "we [may]", ["spurious"]],
  ["[last May]", "last [May]", ["left edge"]],
  ["[May] 3", "[May 3]", ["right edge"]],
  ["[last May] 3", "last [May 3]", ["left edge, right edge"]],
  ["[May 3 at noon]", "[May 3] at [noon]", ["split"]],
  ["[May] to [June] or [July]", "[May to June or July]", ["merged"]],
  ["[a day|DURATION|P1D]", "[a day|SET|P1D]", ["wrong type"]],
  ["[a week|DURATION|P1W]", "[a week|DURATION|P7D]", ["wrong value"]],
  ["[last May|DATE|2020-05]", "last [May|DATE|2021-05]", ["left edge, wrong value"]],
  ["[May][June]", "May[June]", ["missed"]],
  ["so [May] and June", "[so] May and [June]", ["spurious", "missed", "spurious"]],
])("%s against %s", (gold, system, expected) => {
  expect(kinds(gold, system)).toEqual(expected);
});

test("type and value are errors only where they are scored", () => {
  expect(kinds("[May|DATE|2020-05]", "[May]", "timex", NEITHER)).toEqual([]);
  expect(kinds("[May|DATE|2020-05]", "[May]")).toEqual(["wrong type, wrong value"]);
});

test("an entity with another label is one error, not a miss and a false alarm", () => {
  expect(kinds("[gout|DISEASE]", "[gout|DRUG]", "entities", NEITHER)).toEqual(["wrong type"]);
  expect(kinds("[acute gout|DISEASE]", "acute [gout|DRUG]", "entities", NEITHER)).toEqual(["left edge, wrong type"]);
  expect(kinds("[acute gout|A]", "[acute|B] [gout|A]", "entities", NEITHER)).toEqual(["spurious", "left edge"]);
});

test("the errors hold exactly the spans that the scorer did not count as strictly right, once each", () => {
  const span = fc
    .tuple(fc.nat(20), fc.integer({ min: 1, max: 6 }), fc.constantFrom("A", "B"))
    .map(([start, length, type]) => ({ start, end: start + length, type }));
  const spans = fc.array(span, { maxLength: 8 });
  const property = fc.property(spans, spans, fc.constantFrom("timex", "entities"), (gold, system, task) => {
    const errors = classifyErrors(gold, system, task, NEITHER);
    const counts = countSpans(gold, system, task);
    for (const side of ["gold", "system"]) {
      const listed = errors.flatMap((error) => error[side]);
      expect(listed.length).toBe(counts[side] - counts.strict);
      expect(new Set(listed).size).toBe(listed.length);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});
