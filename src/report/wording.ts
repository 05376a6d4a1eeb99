import { distinct } from "../base/group.js";
import type { Row, Signature } from "../experiment/results.js";
import type { Score } from "../score/counts.js";

/** Stands for a score with nothing to count. */
export const DASH = "–";

/** A score in points. Only a perfect score is shown as 100. */
export function percent(score: Score, digits = 1): string {
  if (score === null) return DASH;
  return (score < 1 ? Math.min(100 * score, 100 - 10 ** -digits) : 100 * score).toFixed(digits);
}

/** A difference in points, with its sign. */
export function signed(difference: Score, digits = 1): string {
  if (difference === null) return DASH;
  const size = percent(Math.abs(difference), digits);
  return Number(size) === 0 ? size : `${difference > 0 ? "+" : "−"}${size}`;
}

export function pValue(p: number): string {
  return p < 0.001 ? "<0.001" : p.toFixed(3);
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en-US")} ${noun}${count === 1 ? "" : "s"}`;
}

/** Keeps a name on one line, and keeps it from steering a terminal. */
export function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029\ufffe\uffff]+/gu, " ");
}

export function systemName({ system, variant }: Pick<Row, "system" | "variant">): string {
  return variant === null ? system : `${system} ${variant}`;
}

/** Whether a system was scored on one test set after training on several, so that its name alone is ambiguous. */
export function trainingVaries(rows: readonly Row[]): boolean {
  return new Set(rows.map((row) => JSON.stringify([row.system, row.variant, row.test]))).size < rows.length;
}

/** Names a row's training set. The one that joins all the others, as in a cross-domain run, is called `all`. */
export function trainingNamer(rows: readonly Row[]): (row: Pick<Row, "train">) => string {
  const trains = distinct(rows.flatMap(({ train }) => train ?? []));
  const all = trains.length > 2 ? trains.slice(0, -1).join("+") : undefined;
  return ({ train }) => (train === all ? "all" : (train ?? ""));
}

/** Names each row so that it differs from the others on its test set. */
export function rowNamer(rows: readonly Row[]): (row: Row) => string {
  const [varies, trainingOf] = [trainingVaries(rows), trainingNamer(rows)];
  return (row) =>
    varies && row.train !== null ? `${systemName(row)}, trained on ${trainingOf(row)}` : systemName(row);
}

/** What the statistics drew and swapped. */
export function unitsOf(rows: readonly Row[]): string {
  return distinct(rows.map(({ groups }) => (groups === undefined ? "documents" : "groups"))).join(" or ");
}

/** How often each document was scored: once for each repeat and seed. */
export function runsOf({ folds, seeds }: Row): number {
  return (folds?.at(-1)?.repeat ?? 1) * (seeds?.length ?? 1);
}

export function signatureLine({ version, data, scorer, seed, resamples }: Signature): string {
  return `timex ${version} | data ${data.slice(0, 12)} | scorer ${scorer} | seed ${seed} | resamples ${resamples}`;
}
