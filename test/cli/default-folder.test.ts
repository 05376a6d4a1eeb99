import { expect, test } from "vitest";
import { scratch, timex } from "../support/environment.js";

test("eval and ablate warn before one replaces the other's results", () => {
  const cwd = scratch();
  const flags = "--corpus sample-news --tagger bio --features word shape --no-report".split(" ");
  const held = (command) =>
    /holds an (\w+), which this run replaces/.exec(timex([command, ...flags], { cwd }).stderr)?.[1];
  expect(["eval", "ablate", "ablate", "eval"].map(held)).toEqual([undefined, "evaluation", undefined, "ablation"]);
});
