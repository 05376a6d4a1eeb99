import { setImmediate } from "node:timers/promises";
import { byCodeUnit } from "../../base/hash.js";
import { type Random, seededRandom, shuffled } from "../../base/random.js";
import type { Tree } from "../../text/document.js";
import { bareTree } from "../trees.js";
import { extract, FEATURE_COUNT, type Input, inputOf } from "./features.js";
import type { Grammar } from "./parser.js";
import { Search } from "./search.js";
import { type Action, actionName, derivationOf, START, type State } from "./transitions.js";
import { LearningWeights, MAX_ACTIONS } from "./weights.js";

export interface Example {
  readonly words: readonly string[];
  readonly tags: readonly string[];
  readonly tree: Tree;
}

export interface GrammarSettings {
  readonly beam: number;
  readonly epochs: number;
  readonly dropout: number;
  readonly seed: number;
  readonly maxWeights: number;
}

/** With these any sentence can be parsed, whatever the treebank lacks. */
const BARE_SHIFT: Action = { move: "shift", labels: [], partial: false };
const ANY_JOIN: Action = { move: "left", labels: ["X"], partial: false };
/** An action rarer than one in this many is replaced by a simpler one. */
const RAREST = 200_000;

/** The commonest actions, and a way to number any action as the nearest of them. */
function inventoryOf(derivations: readonly Action[][]): { actions: Action[]; numberOf(action: Action): number } {
  const counts = new Map([BARE_SHIFT, ANY_JOIN].map((action) => [actionName(action), { action, count: Infinity }]));
  let total = 0;
  for (const action of derivations.flat()) {
    const name = actionName(action);
    counts.set(name, { action, count: (counts.get(name)?.count ?? 0) + 1 });
    total++;
  }
  const actions = [...counts]
    .filter(([, { count }]) => count * RAREST >= total)
    .sort(([a, first], [b, second]) => second.count - first.count || byCodeUnit(a, b))
    .slice(0, MAX_ACTIONS)
    .map(([, { action }]) => action)
    .sort((a, b) => Number(b.move === "shift") - Number(a.move === "shift"));
  const numbers = new Map(actions.map((action, number) => [actionName(action), number]));
  const simpler = (action: Action): Action =>
    action.move === "shift" || action.labels.length > 1 ? { ...action, labels: action.labels.slice(1) } : ANY_JOIN;
  const numberOf = (action: Action): number => numbers.get(actionName(action)) ?? numberOf(simpler(action));
  return { actions, numberOf };
}

/** Hides some words, so that the parser also learns to do with tags alone, as it must in a new domain. */
function withDropout(input: Input, share: number, random: Random): Input {
  return { ...input, words: input.words.map((word) => (word !== 0 && random() < share ? random() * 2 ** 31 : word)) };
}

/**
 * An averaged perceptron with early update (Collins and Roark 2004). After an update the search goes on from the
 * gold state, so that one pass learns from the whole of each sentence.
 */
export async function trainGrammar(
  examples: readonly Example[],
  settings: GrammarSettings,
  onEpoch?: (done: number) => void,
): Promise<Grammar> {
  const derivations = examples.map(({ tree }) => derivationOf(bareTree(tree)));
  const { actions, numberOf } = inventoryOf(derivations);
  const lessons = examples.map(({ words, tags }, index) => ({
    input: inputOf(words, tags),
    gold: Uint8Array.from(derivations[index], numberOf),
  }));
  const weights = new LearningWeights();
  const search = new Search(actions, weights, settings.beam);
  const features = new Int32Array(FEATURE_COUNT);

  /** Rewards the actions that led to one state and penalises the other's, back to where they parted. */
  function correct(right: State, wrong: State, input: Input): void {
    for (; right !== wrong && right.previous && wrong.previous; [right, wrong] = [right.previous, wrong.previous]) {
      extract(right.previous, input, features);
      weights.update(features, right.action, 1);
      extract(wrong.previous, input, features);
      weights.update(features, wrong.action, -1);
    }
  }

  function learn(input: Input, gold: Uint8Array): void {
    let right = START;
    let beam = [START];
    for (const action of gold) {
      beam = search.advance(beam, input);
      const kept = beam.find((state) => state.previous === right && state.action === action);
      right = kept ?? search.apply(right, action, 0, input);
      if (kept !== undefined) continue;
      correct(right, beam[0], input);
      beam = [right];
    }
    correct(right, beam[0], input);
  }

  const random = seededRandom(settings.seed);
  for (let epoch = 0; epoch < settings.epochs; epoch++) {
    for (const { input, gold } of shuffled(lessons, random)) {
      learn(withDropout(input, settings.dropout, random), gold);
      // Lets a signal be handled.
      if (++weights.time % 100 === 0) await setImmediate();
    }
    onEpoch?.(epoch + 1);
  }
  return { version: 1, beam: settings.beam, actions, weights: weights.averaged(settings.maxWeights) };
}
