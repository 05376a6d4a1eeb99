import { InputError } from "../base/errors.js";
import { type CommandOptions, commandsIn } from "../taggers/command/options.js";
import { saveModel } from "../taggers/model.js";
import { pluginsOf } from "../taggers/needs.js";
import type { Plugin } from "../taggers/plugins/origins.js";
import type { Options } from "../taggers/tagger.js";
import type { Task } from "../text/document.js";
import { type DataSet, warnOfEntities } from "./datasets.js";
import { requireTrainable, wholeTrainingData } from "./design.js";
import { Scheduler } from "./jobs/scheduler.js";
import { hasStoredComponent } from "./ready.js";
import { type RunSettings, setUp } from "./setup.js";
import { checkGroups } from "./spec/groups.js";
import type { PlacedSpec } from "./spec/load.js";
import { adapts, learns } from "./spec/systems.js";
import { jobLabel, tunerOf } from "./tuning.js";
import { warnOfEdges } from "./tuning-edges.js";

export interface Trained {
  /** The spec's name. */
  readonly name: string;
  readonly system: string;
  /** The spec's other systems that could be trained. */
  readonly others: readonly string[];
  readonly task: Task;
  readonly training: DataSet;
  readonly tuned?: Options;
  /** The model file. */
  readonly bytes: Uint8Array;
  /** The code that the model needs and does not hold. */
  readonly commands: readonly CommandOptions[];
  readonly plugins: readonly Plugin[];
}

/** Tunes and trains the spec's first system that learns, on all of the spec's training data. */
export async function train(placed: PlacedSpec, settings: RunSettings): Promise<Trained> {
  const setup = await setUp(placed, settings);
  const [system, ...others] = setup.systems.filter(learns);
  if (system === undefined)
    throw new InputError(`${setup.systems[0].name} has nothing to learn. Choose another --tagger.`);
  if (hasStoredComponent(system)) {
    const cause = "one of its components only replays stored output, so its model could not tag new text.";
    throw new InputError(`${system.name} can be evaluated but not saved: ${cause}`, system.placeOf("components"));
  }
  checkGroups(system);
  const training = await wholeTrainingData(setup.sources, { adapts: adapts(system), task: setup.task });
  requireTrainable(training, setup.task);
  if (setup.task === "timex") warnOfEntities([training], settings.warn);

  const tuner = tunerOf(system, training, setup);
  const scheduler = new Scheduler({ documents: training.documents, total: tuner.jobs + 1 }, settings, settings.warn);
  try {
    const { options, tuned } = await tuner.choose(scheduler);
    if (tuned !== undefined) warnOfEdges(system, [tuned], settings.warn);
    const method = { tagger: system.tagger.name, options, task: setup.task, seed: setup.seed };
    const job = { ...method, train: training.documents, target: training.target, test: [], keep: true };
    const { state = null } = await scheduler.run(jobLabel(system, training), job);
    const bytes = saveModel(state, { ...method, system: system.name }, training);
    return {
      name: setup.name,
      task: setup.task,
      system: system.name,
      others: others.map(({ name }) => name),
      training,
      tuned,
      bytes,
      commands: commandsIn(method.tagger, options),
      plugins: pluginsOf(method),
    };
  } finally {
    await scheduler.close();
  }
}
