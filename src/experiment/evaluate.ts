import type { Warn } from "../base/errors.js";
import type { Criterion } from "../score/macro.js";
import { compareRows } from "./compare.js";
import { warnOfEntities } from "./datasets.js";
import { type Cell, cellsOf } from "./design.js";
import { distancesOfRows } from "./distances.js";
import type { ShardOptions, Timing } from "./jobs/scheduler.js";
import { requireMeasurable } from "./measure.js";
import { predictAll, trainingFor } from "./predict.js";
import { reportedOf } from "./reported.js";
import type { Results, Row } from "./results.js";
import { type Scored, scoreCell } from "./rows.js";
import { withSeeds } from "./seeds.js";
import { type RunSettings, setUp } from "./setup.js";
import { DEFAULT_RESAMPLES, signatureOf } from "./signature.js";
import { withAblations } from "./spec/ablation.js";
import { checkGroups } from "./spec/groups.js";
import type { PlacedSpec } from "./spec/load.js";
import { adapts, baselineOf, learns } from "./spec/systems.js";
import { requireOneTagSet } from "./tasks.js";
import { choicesOf, warnOfEdges } from "./tuning-edges.js";

export interface Evaluation {
  readonly results: Results;
  /** For each row of the results. */
  readonly scored: readonly Pick<Scored, "test" | "predictions">[];
  readonly timings: readonly Timing[];
}

function warnOfOverlap(rows: readonly Row[], warn: Warn): void {
  const messages = rows
    .filter(({ overlap }) => overlap > 0)
    .map(({ overlap, documents, system, train, test }) => {
      const training = train ?? `the training data of ${system}`;
      return `${overlap} of the ${documents} documents in ${test} are also in ${training}, which flatters the scores.`;
    });
  for (const message of new Set(messages)) warn(message);
}

/** timex's own splits part no group, but a corpus's may. */
function warnOfSharedGroups(cells: readonly Cell[], warn: Warn): void {
  for (const { train, test, trials } of cells) {
    const shared = new Set(
      trials.flatMap(({ training, test: documents }) => {
        const trained = new Set(training?.documents.map(({ group }) => group));
        return documents.flatMap(({ group }) => (group !== undefined && trained.has(group) ? group : []));
      }),
    );
    if (shared.size === 0) continue;
    warn(
      `${test.name} shares groups with ${train?.name} (${shared.size}, first "${[...shared][0]}"), which flatters the scores.`,
    );
  }
}

/** The first cell of each test set, or in a cross-domain run the one on the diagonal. */
function homeCells(cells: readonly Cell[], crossDomain: boolean): Cell[] {
  const tests = [...new Set(cells.map(({ test }) => test))];
  return tests.map((test, column) => cells.filter((cell) => cell.test === test)[crossDomain ? column : 0]);
}

/** Runs an experiment, and writes nothing but the cache. `ablate` removes each group if the spec names none. */
export async function evaluate(
  placed: PlacedSpec,
  options: RunSettings & ShardOptions & { readonly ablate?: boolean },
): Promise<Evaluation> {
  const { spec } = placed;
  const { name, sources, systems: whole, ...jobSettings } = await setUp(placed, options);
  const baseline = baselineOf(placed, options, whole);
  const systems = withAblations(whole, spec.without ?? (options.ablate ? "each" : []));
  systems.forEach(checkGroups);
  const trains = systems.some(learns);
  const planned = await cellsOf(placed, sources, { ...jobSettings, trains, adapts: systems.some(adapts) });
  warnOfSharedGroups(planned, options.warn);
  const cells = withSeeds(planned, spec.seeds);
  const tests = cells.map(({ test }) => test);
  for (const test of tests) requireMeasurable(test, jobSettings.measure, jobSettings.task);
  if (jobSettings.task === "timex")
    warnOfEntities([...cells.flatMap(({ train }) => train ?? []), ...tests], options.warn);
  for (const { name, model } of systems) {
    if (model !== undefined) requireOneTagSet(tests, jobSettings.task, { name, tags: model.seen()?.tags });
  }
  const crossDomain = spec.crossDomain === true && trains;
  const homes = homeCells(cells, crossDomain);
  const reported = reportedOf(
    placed,
    homes.map(({ test }) => test.name),
    options.warn,
  );

  const settings = {
    ...jobSettings,
    resamples: spec.resamples ?? DEFAULT_RESAMPLES,
    preparation: spec,
    sized: spec.analyses?.includes("sizes") === true,
    folded: spec.folds != null,
    fractions: [...new Set(spec.curve)].filter((share) => share < 1).sort((a, b) => a - b),
  };
  const outcomes = settings.valuing.applied(await predictAll(systems, cells, settings, options));
  const scored = systems.flatMap((system) =>
    (learns(system) ? cells.filter(({ trials }) => trainingFor(system, trials[0])) : homes).map((cell) =>
      scoreCell(system, cell, outcomes, settings),
    ),
  );
  const home = (test: string): string | null => homes.find((cell) => cell.test.name === test)?.train?.name ?? null;
  const against = (system: string): string => whole.find(({ name }) => name === system)?.baseline ?? baseline;
  const compare = (some: readonly Scored[], measure: Criterion = "strict") =>
    compareRows(some, { baseline: against, home }, { ...settings, measure });
  const { rows: compared, anova } = await compare(scored, settings.measure);
  const distances = spec.analyses?.includes("distances") ? await distancesOfRows(scored, settings.task, compare) : [];
  const rows = compared.map((row, index) => ({ ...row, distances: distances[index] }));
  warnOfOverlap(rows, options.warn);
  for (const system of systems.filter(({ variant }) => variant === null))
    warnOfEdges(system, choicesOf(system, cells, outcomes), options.warn);

  const notices = [
    ...cells.flatMap(({ train, test }) => [...(train?.notices ?? []), ...test.notices]),
    ...systems.flatMap(({ model }) => model?.info.training.notices ?? []),
    ...tests.flatMap((test) => systems.flatMap((system) => settings.valuing.caveatsOf(system, test))),
  ];
  const results: Results = {
    format: 1,
    name,
    task: settings.task,
    design: crossDomain ? "cross-domain" : "standard",
    signature: signatureOf(rows, settings),
    rows,
    anova,
    reported,
    notes: [...new Set([...notices, ...(spec.notes ?? [])])],
  };
  return { results, scored, timings: outcomes.timings };
}
