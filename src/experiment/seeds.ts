import { perObject } from "../base/memo.js";
import type { Cell, Training } from "./design.js";

/** Has every trial made once for each seed. The folds stay as they are, so the seeds differ in training alone. */
export function withSeeds(cells: readonly Cell[], seeds: readonly number[] | undefined): readonly Cell[] {
  if (seeds === undefined) return cells;
  const seeded = perObject((training: Training) =>
    seeds.map((seed): Training => ({ ...training, name: `${training.name}, seed ${seed}`, seed })),
  );
  return cells.map((cell) => ({
    ...cell,
    trials: cell.trials.flatMap(({ training, adaptation, ...trial }) =>
      seeds.map((seed, index) => ({
        ...trial,
        seed,
        training: training && seeded(training)[index],
        adaptation: adaptation && seeded(adaptation)[index],
      })),
    ),
  }));
}
