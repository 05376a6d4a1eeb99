// A day or a week that is named by where it lies from the next expression, as in "the Friday before Christmas".
import type { Extent } from "../../text/document.js";
import type { Parse } from "../parse/reader.js";
import { cycleOf } from "../resolve/place.js";
import { enclosing, step, type TimeTree } from "../tree.js";
import { uniform } from "../uniform.js";
import type { Cues } from "./cues.js";
import { offsetSign } from "./ranges.js";
import { wordAfter, wordBefore } from "./words.js";

interface Read {
  readonly span: Extent;
  readonly words: string;
  readonly alone: Parse | undefined;
}

function moved(tree: TimeTree, sign: number, from: TimeTree): TimeTree | undefined {
  if (tree.op === "either") return moved(tree.otherwise, sign, from);
  if (tree.op === "enclosing" && tree.of.op === "anchor") return enclosing(tree.unit, step(from, sign, tree.unit));
  if (tree.op !== "find" || tree.within !== undefined) return undefined;
  // In "the last Friday before Christmas", "last" counts from Christmas too.
  if (tree.direction !== undefined && !(tree.direction === "last" && sign < 0)) return undefined;
  if (cycleOf(tree.fields) === "week") return { ...tree, direction: sign < 0 ? "last" : "next", from };
  return cycleOf(tree.fields) === "day" && tree.fields.clock === undefined
    ? { ...tree, within: step(from, sign, "day") }
    : undefined;
}

/** It needs its article: "on Friday after Monday" only tells of two days. */
export function countedFrom(text: string, own: Read, next: Read, cues: Cues): Parse | undefined {
  const sign = offsetSign(text, own.span, next.span, cues);
  const from = next.alone?.tree;
  if (sign === 0 || own.alone === undefined || from === undefined) return undefined;
  const isDay = from.op === "shift" || from.op === "nth" || (from.op === "find" && cycleOf(from.fields) !== "day");
  const hasArticle = cues.has("article", own.words.split(" ", 1)[0]) || cues.has("article", wordBefore(text, own.span));
  // "The week from June 3" starts on that day.
  if (!isDay || !hasArticle || cues.has("starting", wordAfter(text, own.span))) return undefined;
  const tree = cues.has("possessive", wordAfter(text, next.span)) ? undefined : moved(own.alone.tree, sign, from);
  return tree && { ...own.alone, tree: uniform(tree) };
}
