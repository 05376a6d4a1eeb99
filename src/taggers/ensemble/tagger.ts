import { z } from "zod";
import { InputError } from "../../base/errors.js";
import { byCodeUnit } from "../../base/hash.js";
import type { Stored } from "../../base/stored.js";
import { portable } from "../../base/user-file.js";
import { viterbi } from "../../learn/crf/decode.js";
import { chainGraph } from "../../learn/crf/graph.js";
import type { CrfModel } from "../../learn/crf/model.js";
import { crfOptions } from "../../learn/crf/options.js";
import { requireEngine } from "../../learn/engines/installed.js";
import { syntaxOptions } from "../../syntax/parser/layer.js";
import type { Document, Span, Task } from "../../text/document.js";
import { shuffledGroups } from "../../text/groups.js";
import { withoutGold } from "../../text/layers.js";
import { tagSet } from "../../text/schemes.js";
import { loadAll } from "../batch.js";
import { commandsIn, learnsWith } from "../command/options.js";
import { withoutPrograms, withPrograms } from "../command/stored.js";
import { refined, refinementOptions } from "../refine/refined.js";
import { featureList, windowSize } from "../sequence/choice.js";
import { sequenceOptions } from "../sequence/options.js";
import { spansOfLabels } from "../sequence/tag.js";
import type { Options, Tagger, TaggerContext } from "../tagger.js";
import { componentSchema, optionsOf, requireUnseen, type Taggers, taggerOf } from "./components.js";
import { replaying } from "./replay.js";
import { labelsOf, voteMatrix } from "./votes.js";

const HANDED_DOWN = "Goes to each component that does not set its own.";

function optionsWith(taggers: Taggers) {
  return z.strictObject({
    components: z
      .array(componentSchema(taggers))
      .min(1)
      .prefault(["bio", "backward", "crf", "constituency"])
      .describe("The taggers whose labels it reads: each a name, or a mapping with tagger and that tagger's options."),
    window: windowSize.default(1).describe("How many tokens on each side it reads the components' labels."),
    componentFolds: z.int().min(2).default(5).describe("The folds in which components label the training documents."),
    features: featureList.optional().describe(HANDED_DOWN),
    syntax: syntaxOptions.shape.syntax.unwrap().optional().describe(HANDED_DOWN),
    parserModel: syntaxOptions.shape.parserModel.describe(HANDED_DOWN),
    posModel: sequenceOptions.shape.posModel.describe(HANDED_DOWN),
    ...crfOptions.shape,
    ...refinementOptions.shape,
  });
}

type Chosen = z.output<ReturnType<typeof optionsWith>>;

type State = {
  /** Each is trained on all the training documents. Its options have nothing left to a default. */
  readonly components: readonly { readonly tagger: string; readonly options: Stored; readonly state: Stored }[];
  readonly tags: readonly string[];
  readonly crf: CrfModel;
};

interface Member {
  readonly tagger: Tagger;
  readonly options: Options;
}

function membersOf(taggers: Taggers, chosen: Chosen, task: Task): Member[] {
  const { features, syntax, parserModel, posModel } = chosen;
  // Only the components' extents are read, so they need learn no types.
  const handedDown = { features, syntax, parserModel, posModel, types: "normalizer" };
  return chosen.components.map((component) => {
    const tagger = taggerOf(taggers, component.tagger);
    return { tagger, options: optionsOf(tagger, component, handedDown, task) };
  });
}

const runnable = (tagger: Tagger): Tagger => (tagger.reads === undefined ? tagger : replaying(tagger));

/** The trained components. A state holds no command's words, so those come from the ensemble's own options. */
function trainedMembers(taggers: Taggers, { components }: State, chosen: Chosen): (Member & { state: Stored })[] {
  return components.map(({ tagger, options, state }, index) => ({
    tagger: runnable(taggerOf(taggers, tagger)),
    options: withPrograms(tagger, options as Options, commandsIn(tagger, chosen.components?.[index] ?? {})),
    state,
  }));
}

async function spansIn(
  documents: readonly Document[],
  { tagger, options }: Member,
  state: Stored,
  context: TaggerContext,
): Promise<(readonly Span[])[]> {
  const tagAll = await loadAll(runnable(tagger), state, options, context);
  return (await tagAll(documents.map(withoutGold))).map(({ spans }) => spans);
}

/** A document with the spans that the CRF reads from each component's version of it. */
function decided(
  document: Document,
  versions: readonly Document[],
  { tags, crf }: State,
  { window }: Chosen,
): Document {
  const votes = versions.map(({ spans }) => labelsOf(document, spans, tags));
  if (votes[0].length === 0) return document;
  const matrix = voteMatrix([document], votes, { window, labelCount: tags.length });
  const alignment = versions.find((version) => version.alignment !== undefined)?.alignment;
  return { ...document, spans: spansOfLabels(document, viterbi(crf, matrix), tags), ...(alignment && { alignment }) };
}

/** What a learner finds in each training document when it was trained on the other folds (section 2.4). */
async function heldOutSpans(
  member: Member,
  documents: readonly Document[],
  folds: number,
  context: TaggerContext,
): Promise<(readonly Span[])[]> {
  // Documents with the same text or group stay together, so a twin cannot give a document away.
  const groups = shuffledGroups(documents, context.seed);
  if (groups.length < 2) {
    throw new InputError("the ensemble cross-validates its components, so it needs at least 2 different documents.");
  }
  const found = new Array<readonly Span[]>(documents.length);
  for (let fold = 0; fold < Math.min(folds, groups.length); fold++) {
    const held = new Set(groups.filter((_, position) => position % folds === fold).flat());
    const rest = documents.filter((_, index) => !held.has(index));
    const kept = new Set(rest);
    const target = context.target?.filter((document) => kept.has(document));
    const state = (await member.tagger.train?.(rest, member.options, { ...context, target })) ?? null;
    const indices = [...held];
    const spans = await spansIn(
      indices.map((index) => documents[index]),
      member,
      state,
      context,
    );
    for (const [position, index] of indices.entries()) found[index] = spans[position];
  }
  return found;
}

/** Miller et al. 2015, section 2.2.3. */
export function ensembleOf(taggers: Taggers): Tagger<Chosen, State> {
  return refined<Chosen, State>({
    name: "ensemble",
    summary: "a CRF over the labels of other taggers",
    options: optionsWith(taggers),
    components: ({ components = [] }) => components,
    adapts: ({ components = [] }) => components.some((own) => taggerOf(taggers, own.tagger).adapts?.(own)),

    check(chosen, task = "timex") {
      requireEngine(chosen.engine);
      for (const { tagger, options } of membersOf(taggers, chosen, task)) tagger.check?.(options, task);
    },

    async train(documents, chosen, context) {
      const { trainCrf } = await import("../../learn/crf/train.js");
      const types = documents.flatMap(({ spans }) => spans.map(({ type }) => type ?? ""));
      const typed = context.task === "entities" && types.some((type) => type !== "");
      const tags = tagSet(typed ? [...new Set(types)].sort(byCodeUnit) : [""], "BIO");
      const labelled = (spans: readonly (readonly Span[])[]): number[] =>
        documents.flatMap((document, index) => labelsOf(document, spans[index], tags));

      const components: State["components"][number][] = [];
      const votes: number[][] = [];
      const members = membersOf(taggers, chosen, context.task);
      for (const { tagger } of members) requireUnseen(tagger, documents);
      for (const member of members) {
        const { tagger, options } = member;
        const state = (await tagger.train?.(documents, options, context)) ?? tagger.snapshot?.(options) ?? null;
        components.push({
          tagger: tagger.name,
          options: portable(withoutPrograms(tagger.name, options)) as Stored,
          state,
        });
        const spans = learnsWith(tagger, options)
          ? await heldOutSpans(member, documents, chosen.componentFolds, context)
          : await spansIn(documents, member, state, context);
        votes.push(labelled(spans));
      }
      const labelCount = tags.length;
      const matrix = voteMatrix(documents, votes, { window: chosen.window, labelCount });
      const labels = Int32Array.from(labelled(documents.map(({ spans }) => spans)));
      if (labels.length === 0) throw new InputError("there is no text to train on: every training document is empty.");
      return { components, tags, crf: await trainCrf({ matrix, labels, labelCount }, chainGraph(labelCount), chosen) };
    },

    load(state, chosen, context) {
      const tags = trainedMembers(taggers, state, chosen).map((one) =>
        one.tagger.load(one.state, one.options, context),
      );
      return (document) =>
        decided(
          document,
          tags.map((tag) => tag(document)),
          state,
          chosen,
        );
    },

    async loadBatch(state, chosen, context) {
      const members = trainedMembers(taggers, state, chosen);
      const tags = await Promise.all(members.map((one) => loadAll(one.tagger, one.state, one.options, context)));
      return async (documents) => {
        const versions: Document[][] = [];
        // In turn, so that a job runs one command at a time.
        for (const tagAll of tags) versions.push(await tagAll(documents));
        return documents.map((document, at) =>
          decided(
            document,
            versions.map((all) => all[at]),
            state,
            chosen,
          ),
        );
      };
    },
  });
}
