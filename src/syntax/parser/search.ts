import { extract, FEATURE_COUNT, hashText, type Input } from "./features.js";
import { type Action, START, type State } from "./transitions.js";
import type { Weights } from "./weights.js";

export const WIDEST_BEAM = 64;

/** Beam search over a list of actions that has its shifts first. */
export class Search {
  private readonly shifts: number;
  /** For each action, the category that it gives; 0 where a bare word keeps its tag. */
  private readonly categories: Int32Array;
  private readonly features = new Int32Array(FEATURE_COUNT);
  private readonly scores: Int32Array;
  /** The best moves so far, best first: their scores, and their places in the beam times the actions, plus action. */
  private readonly bestScores: Float64Array;
  private readonly bestMoves: Int32Array;

  constructor(
    private readonly actions: readonly Action[],
    private readonly weights: Weights,
    width: number,
  ) {
    if (width > WIDEST_BEAM) throw new RangeError(`its beam is wider than ${WIDEST_BEAM}`);
    this.shifts = actions.filter(({ move }) => move === "shift").length;
    this.categories = Int32Array.from(actions, ({ labels, partial }) =>
      labels.length === 0 ? 0 : hashText(`(${labels.join(" ")}${partial ? "" : ")"}`),
    );
    this.scores = new Int32Array(actions.length);
    this.bestScores = new Float64Array(width);
    this.bestMoves = new Int32Array(width);
  }

  /** The state after an action. */
  apply(previous: State, action: number, score: number, { tags }: Input): State {
    const { move } = this.actions[action];
    const left = move === "shift" ? undefined : previous.below;
    return {
      action,
      category: this.categories[action] || tags[previous.to + 1],
      head: left === undefined ? previous.to : move === "left" ? left.head : previous.head,
      from: left === undefined ? previous.to : left.from,
      to: left === undefined ? previous.to + 1 : previous.to,
      left,
      right: left === undefined ? undefined : previous,
      below: left === undefined ? previous : left.below,
      previous,
      score,
    };
  }

  /** The best states that one more action leads to, best first. Ties go to the earlier state and action. */
  advance(beam: readonly State[], input: Input): State[] {
    const { scores, bestScores, bestMoves, shifts } = this;
    const last = bestScores.length - 1;
    bestScores.fill(-Infinity);
    for (let place = 0; place < beam.length; place++) {
      const state = beam[place];
      extract(state, input, this.features);
      this.weights.score(this.features, scores);
      const end = state.from > 0 ? scores.length : shifts;
      for (let action = state.to < input.length ? 0 : shifts; action < end; action++) {
        const score = state.score + scores[action];
        if (score <= bestScores[last]) continue;
        let rank = last;
        for (; rank > 0 && score > bestScores[rank - 1]; rank--) {
          bestScores[rank] = bestScores[rank - 1];
          bestMoves[rank] = bestMoves[rank - 1];
        }
        bestScores[rank] = score;
        bestMoves[rank] = place * scores.length + action;
      }
    }
    const next: State[] = [];
    for (let rank = 0; rank <= last && bestScores[rank] > -Infinity; rank++) {
      const move = bestMoves[rank];
      next.push(this.apply(beam[(move / scores.length) | 0], move % scores.length, bestScores[rank] | 0, input));
    }
    return next;
  }

  /** The best finished parse of at least one word. */
  best(input: Input): State {
    let beam = [START];
    for (let step = 1; step < 2 * input.length; step++) beam = this.advance(beam, input);
    return beam[0];
  }
}
