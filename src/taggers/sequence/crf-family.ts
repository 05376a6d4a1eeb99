import type { z } from "zod";
import type { Stored } from "../../base/stored.js";
import type { Automaton } from "../../learn/crf/automaton.js";
import { viterbi } from "../../learn/crf/decode.js";
import { type Labelling, labellingOf } from "../../learn/crf/labelling.js";
import type { CrfModel, ModelSize } from "../../learn/crf/model.js";
import { type CrfOptions, crfOptions } from "../../learn/crf/options.js";
import { requireRoomForLabels } from "../../learn/crf/room.js";
import type { FeatureMatrix, TrainingSet } from "../../learn/matrix.js";
import type { SparseWeights } from "../../learn/weights.js";
import type { Task } from "../../text/document.js";
import type { Scheme } from "../../text/schemes.js";
import { refined, refinementOptions } from "../refine/refined.js";
import { attributeNamer, strongestFeatures } from "../strongest.js";
import type { Tagger } from "../tagger.js";
import { checkSequence, type SequenceOptions, sequenceAdapts, sequenceDefaults, sequenceOptions } from "./options.js";
import { sequenceTag } from "./tag.js";
import { type Coding, trainingSetOf } from "./training-set.js";

/** The options of every CRF. Only the first-order one has a choice of engine. */
export const familyOptions = sequenceOptions.extend({
  ...crfOptions.omit({ engine: true }).shape,
  ...refinementOptions.shape,
});

export type FamilyOptions = z.output<typeof familyOptions>;

/** A CRF finds entities better when it marks their ends too. */
function crfDefaults(task: Task): Partial<SequenceOptions> {
  return task === "entities" ? { ...sequenceDefaults(task), scheme: "BIOES" } : sequenceDefaults(task);
}

type Observed = Stored & { readonly observations: SparseWeights };

/** What sets one kind of CRF apart from the others. */
interface Member<Own extends FamilyOptions, Model extends Observed>
  extends Pick<Tagger<Own>, "name" | "summary" | "options" | "check"> {
  /** The labels that it reads and writes, if they are not those of the `scheme` option. */
  readonly labels?: Scheme;
  fit(set: TrainingSet, options: Own & CrfOptions): Promise<{ readonly model: Model; readonly size: ModelSize }>;
  decode(model: Model, matrix: FeatureMatrix): Int32Array;
  /** Which labels each column of observation weights scores, where it is not simply the label of that number. */
  scored?(model: Model): readonly (readonly [column: number, label: number])[];
}

type State<Model> = { readonly coding: Coding; readonly crf: Model; readonly size?: ModelSize };

export function crfTagger<Own extends FamilyOptions, Model extends Observed>(
  member: Member<Own, Model>,
): Tagger<Own, State<Model>> {
  const { labels, fit, decode, scored, ...described } = member;
  return refined<Own, State<Model>>({
    ...described,
    defaults: (task) => crfDefaults(task) as Partial<Own>,
    adapts: sequenceAdapts,

    check(chosen) {
      described.check?.(chosen);
      checkSequence(chosen);
    },

    async train(documents, chosen, { task, target }) {
      const settings = { ...chosen, scheme: labels ?? chosen.scheme, target, typed: task === "entities" };
      const { coding, ...set } = trainingSetOf(documents, settings);
      requireRoomForLabels(set);
      const { model, size } = await fit(set, { engine: "timex", ...chosen });
      return { coding, crf: model, size };
    },

    load: (state) => sequenceTag(state.coding, (matrix) => decode(state.crf, matrix)),
    size: ({ size }) => size,

    strongest({ coding: { tags, layout, vocabulary }, crf }, count) {
      const sharing: Set<string>[] = [];
      for (const [column, label] of scored?.(crf) ?? tags.map((_, label) => [label, label])) {
        sharing[column] = (sharing[column] ?? new Set()).add(tags[label]);
      }
      const names = Array.from(sharing, (shared = new Set()) => [...shared].join("/"));
      return strongestFeatures(crf.observations, names, attributeNamer(layout, vocabulary), count);
    },
  });
}

/** A CRF whose states remember more than a label, with the label of each. */
type Remembering = CrfModel & { readonly labels: Int32Array };

/** A CRF that is defined by what its states remember. `smaller` is its own way to need less memory. */
export function automatonTagger<Own extends FamilyOptions>(
  described: Pick<Tagger<Own>, "name" | "summary" | "options"> & { readonly smaller: string },
  automatonOf: (labelling: Labelling, options: Own, set: TrainingSet) => Automaton,
): Tagger<Own, State<Remembering>> {
  const { smaller, ...member } = described;
  return crfTagger<Own, Remembering>({
    ...member,
    async fit(set, options) {
      const { fitAutomaton } = await import("../../learn/crf/train.js");
      const automaton = automatonOf(labellingOf(set.labelCount, options.scheme), options, set);
      const { model, size } = await fitAutomaton(set, automaton, options, smaller);
      return { model: { ...model, labels: automaton.labels }, size };
    },
    decode: (model, matrix) => viterbi(model, matrix).map((state) => model.labels[state]),
    scored: ({ graph, labels }) => Array.from(graph.columns, (column, state) => [column, labels[state]]),
  });
}
