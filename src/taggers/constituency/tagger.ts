import { z } from "zod";
import { InputError } from "../../base/errors.js";
import { byCodeUnit } from "../../base/hash.js";
import type { PlannedGroup } from "../../features/groups.js";
import { sourceOf } from "../../features/pretrained/choice.js";
import { svmOptions } from "../../learn/svm/options.js";
import type { Node } from "../../syntax/forest.js";
import { checkSyntax, chosenTreeSource, forestLayer, type TreeSource } from "../../syntax/parser/layer.js";
import { nodesOf } from "../../syntax/trees.js";
import type { Document, Extent } from "../../text/document.js";
import { sentencesOf, withoutGold } from "../../text/layers.js";
import { type Classifier, checkSvm, type Instance, loadClassifier, trainClassifier } from "../classifier.js";
import { refined, refinementOptions } from "../refine/refined.js";
import { checkGroupsIn, requireBinary } from "../sequence/check.js";
import { type FeatureChoice, featureList } from "../sequence/choice.js";
import { sequenceOptions } from "../sequence/options.js";
import { planFeatures } from "../sequence/plan.js";
import { strongestFeatures } from "../strongest.js";
import type { Tagger } from "../tagger.js";
import { constituentFeatures } from "./features.js";
import { bottomUp, takenParts, topDown } from "./walks.js";

const options = sequenceOptions.omit({ window: true, scheme: true, easyAdapt: true }).extend({
  features: featureList.default(["word", "shape", "pos", "gazetteer", "parse"]).describe("The feature groups."),
  direction: z.enum(["top-down", "bottom-up"]).default("top-down").describe("How each tree is walked."),
  ...svmOptions.shape,
  ...refinementOptions.shape,
});

type Chosen = z.output<typeof options>;
type State = {
  readonly trees: TreeSource;
  readonly groups: readonly PlannedGroup[];
  /** Label `i + 1` is a span of `labels[i]`, which is empty for time expressions. */
  readonly labels: readonly string[];
  readonly classifier: Classifier;
};

function extentsIn(document: Document): (node: Pick<Node, "from" | "to">) => Extent {
  const tokens = sentencesOf(document).flatMap((sentence) => sentence.tokens);
  return ({ from, to }) => ({ start: tokens[from].start, end: tokens[to - 1].end });
}

const keyOf = ({ start, end }: Extent): string => `${start} ${end}`;

interface Visit {
  readonly node: Node;
  readonly label: number;
  featuresOf(node: Node): string[];
}

/** The nodes that a walk would meet if it made no mistake. A span that is no constituent teaches nothing. */
function goldVisits(document: Document, { trees, groups, labels }: Omit<State, "classifier">): Visit[] {
  const gold = new Map(document.spans.map((span) => [keyOf(span), Math.max(0, labels.indexOf(span.type ?? "")) + 1]));
  const extentOf = extentsIn(document);
  const featuresOf = constituentFeatures(groups, withoutGold(document));
  const visits: Visit[] = [];
  topDown(forestLayer(trees)(document).roots, (node) => {
    const label = gold.get(keyOf(extentOf(node))) ?? 0;
    visits.push({ node, label, featuresOf });
    return label;
  });
  return visits;
}

/** Miller et al. 2015, section 2.2.2. */
export const constituency: Tagger<Chosen, State> = refined<Chosen, State>({
  name: "constituency",
  summary: "an SVM that classifies the nodes of each sentence's tree",
  options,

  check(chosen) {
    checkSvm(chosen);
    checkSyntax(chosen, true);
    requireBinary(
      chosen.features,
      "constituency",
      "Use a CRF, bio or backward, or give constituency its own features.",
    );
    const isPlaced = (choice: FeatureChoice): boolean =>
      typeof choice !== "string" &&
      (sourceOf(choice) === undefined || (choice.window ?? choice.conjunctions) !== undefined);
    if (chosen.features.some(isPlaced)) {
      throw new InputError("constituency reads a node's tokens in no order, so give its feature groups by name alone.");
    }
    checkGroupsIn(chosen.features, chosen);
  },

  async train(documents, chosen, { task, seed }) {
    const types = task === "entities" ? documents.flatMap(({ spans }) => spans.map(({ type }) => type ?? "")) : [""];
    const labels = [...new Set(types)].sort(byCodeUnit);
    const plan = { trees: chosenTreeSource(chosen), groups: planFeatures({ ...chosen, window: 0 }, documents), labels };
    const visits = documents.flatMap((document) => goldVisits(document, plan));
    if (visits.length === 0) throw new InputError("there is no text to train on: every training document is empty.");
    const trained = (more: (visit: Visit) => string[]): Promise<Classifier> => {
      const instances = visits.map(
        (visit): Instance => ({
          label: visit.label,
          features: () => [...visit.featuresOf(visit.node), ...more(visit)],
        }),
      );
      return trainClassifier(instances, labels.length + 1, chosen, seed);
    };
    const classifier = await trained(() => []);
    if (chosen.direction === "top-down") return { ...plan, classifier };
    // The gold spans cannot say which parts of an expression would be taken on their own, so the first classifier does.
    const classify = loadClassifier(classifier);
    const taken = ({ node, featuresOf }: Visit): string[] => takenParts(node, (part) => classify(featuresOf(part)) > 0);
    return { ...plan, classifier: await trained(taken) };
  },

  load({ trees, groups, labels, classifier }, { direction }) {
    const classify = loadClassifier(classifier);
    const walk = direction === "top-down" ? topDown : bottomUp;
    return (document) => {
      const featuresOf = constituentFeatures(groups, document);
      const extentOf = extentsIn(document);
      const { roots } = forestLayer(trees)(document);
      const found = walk(roots, (node: Node, taken: string[] = []) => classify([...featuresOf(node), ...taken]));
      const spans = found.map(({ node, label }) => {
        const type = labels[label - 1];
        return type === "" ? extentOf(node) : { ...extentOf(node), type };
      });
      return { ...document, spans };
    };
  },

  strongest({ labels, classifier: { names, svm } }, count) {
    const columns = ["O", ...labels.map((label) => label || "span")];
    return svm.kind === "one-vs-rest"
      ? strongestFeatures(svm.weights, columns, (index) => names[index - 1], count)
      : [];
  },

  candidates: (document, chosen) =>
    forestLayer(chosenTreeSource(chosen))(document).roots.flatMap(nodesOf).map(extentsIn(document)),
});
