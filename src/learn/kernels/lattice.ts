// Scaled forward-backward for 16 sequences at once, one in each lane of four SIMD vectors, so that any graph uses
// every lane. ../crf/lattice.ts is the plain version, and ../crf/wasm-objective.ts lays out the memory.
import { gatherScores, LINE, scatterResiduals } from "./rows";
import { addProduct, addTo, highHalf, lowHalf, total } from "./simd";

/** A state's record: the offset of its column's line, where its edges end in each list, and two 0-or-1 floats. */
const COLUMN: usize = 0;
const INCOMING_END: usize = 4;
const OUTGOING_END: usize = 8;
const INITIAL: usize = 12;
const FINAL: usize = 16;
const STATE: usize = 20;

/** An edge's record: the offset of the line of the state at its other end, and the exponential of its weight. */
const FACTOR: usize = 4;
const EDGE: usize = 8;

let states: usize = 0;
let stateBytes: usize = 0;
let columnBytes: usize = 0;
let incoming: usize = 0;
let outgoing: usize = 0;
let edgeCount: usize = 0;
let width: usize = 0;
let half: usize = 0;

export function setGraph(
  stateRecords: usize,
  stateCount: usize,
  columnCount: usize,
  incomingEdges: usize,
  outgoingEdges: usize,
  edges: usize,
  rowWidth: usize,
  nodeHalf: usize,
): void {
  states = stateRecords;
  stateBytes = stateCount * LINE;
  columnBytes = columnCount * LINE;
  incoming = incomingEdges;
  outgoing = outgoingEdges;
  edgeCount = edges;
  width = rowWidth;
  half = nodeHalf;
}

/** For each step: a line of scales, a line of potentials for each column, and a line of alphas for each state. */
let steps: usize = 0;
/** A line for each column, rounded up to whole vectors: scores going forward, and residuals going back. */
let columnLines: usize = 0;
/** Two lines for each state: potential × beta at this step and the next. */
let betaLines: usize = 0;
/** For each outgoing edge, its expected count divided by its factor: a vector for this batch, and a double for all. */
let edgeVectors: usize = 0;
let edgeSums: usize = 0;

export function setScratch(forSteps: usize, forColumns: usize, forBetas: usize, vectors: usize, sums: usize): void {
  steps = forSteps;
  columnLines = forColumns;
  betaLines = forBetas;
  edgeVectors = vectors;
  edgeSums = sums;
}

/** Turns the scores into potentials times the last step's scale. Returns the sum of top score minus gold score. */
function exponentiate(scales: usize, potentials: usize, gold: usize): f64 {
  const scores = columnLines;
  const bytes = columnBytes;
  // A higher potential can only overstate the loss, and the floor keeps the arithmetic clear of underflow.
  const floor = f32x4.splat(-80);
  const log2e = f32x4.splat(<f32>Math.LOG2E);
  // Adding this rounds to a whole number n, and leaves n + 127, the exponent of 2^n, in the low bits.
  const round = f32x4.splat(12583039);
  // A polynomial for 2^x on [-0.5, 0.5], good to one part in five million.
  const c0 = f32x4.splat(1);
  const c1 = f32x4.splat(0.69314686);
  const c2 = f32x4.splat(0.24022238);
  const c3 = f32x4.splat(0.05550893);
  const c4 = f32x4.splat(0.0096716979);
  const c5 = f32x4.splat(0.0013218672);
  let margins = f32x4.splat(0);
  for (let quad: usize = 0; quad < LINE; quad += 16) {
    const goldLine = v128.load(gold + quad);
    let most = f32x4.splat(0);
    let goldScore = most;
    v128.store(scores + quad, most);
    for (let line = LINE; line < bytes; line += LINE) {
      const score = v128.load(scores + line + quad);
      most = f32x4.pmax(most, score);
      goldScore = v128.or(goldScore, v128.and(score, i32x4.eq(goldLine, i32x4.splat(<i32>line))));
    }
    margins = f32x4.add(margins, f32x4.sub(most, goldScore));
    const scale = v128.load(scales + quad);
    for (let cell = quad; cell < bytes; cell += LINE) {
      const power = f32x4.pmax(f32x4.mul(f32x4.sub(v128.load(scores + cell), most), log2e), floor);
      const whole = f32x4.add(power, round);
      const x = f32x4.sub(power, f32x4.sub(whole, round));
      const square = f32x4.mul(x, x);
      const upper = addProduct(addProduct(c2, c3, x), addProduct(c4, c5, x), square);
      const fraction = addProduct(addProduct(c0, c1, x), upper, square);
      v128.store(potentials + cell, f32x4.mul(fraction, f32x4.mul(i32x4.shl(whole, 23), scale)));
    }
  }
  return total(margins);
}

/** Fills a step's alphas from those of the step before, if there is one. */
function advance(previous: usize, potentials: usize, alphas: usize): void {
  let edge = incoming;
  for (let state = states, alpha = alphas, end = alphas + stateBytes; alpha < end; state += STATE, alpha += LINE) {
    let a = previous ? f32x4.splat(0) : v128.load32_splat(state, INITIAL);
    let b = a;
    let c = a;
    let d = a;
    for (const last = previous ? load<usize>(state, INCOMING_END) : 0; edge < last; edge += EDGE) {
      const source = previous + load<usize>(edge);
      const factor = v128.load32_splat(edge, FACTOR);
      a = addProduct(a, factor, v128.load(source));
      b = addProduct(b, factor, v128.load(source, 16));
      c = addProduct(c, factor, v128.load(source, 32));
      d = addProduct(d, factor, v128.load(source, 48));
    }
    const potential = potentials + load<usize>(state, COLUMN);
    v128.store(alpha, f32x4.mul(a, v128.load(potential)));
    v128.store(alpha, f32x4.mul(b, v128.load(potential, 16)), 16);
    v128.store(alpha, f32x4.mul(c, v128.load(potential, 32)), 32);
    v128.store(alpha, f32x4.mul(d, v128.load(potential, 48)), 48);
  }
}

/** Zeroes the alphas of states in which a sequence may not end, in the lanes whose sequence ends at step `t`. */
function closeLanes(alphas: usize, lengths: usize, t: i32): void {
  for (let state = states, alpha = alphas, end = alphas + stateBytes; alpha < end; state += STATE, alpha += LINE) {
    if (load<f32>(state, FINAL) > 0) continue;
    for (let quad: usize = 0; quad < LINE; quad += 16) {
      const goesOn = i32x4.gt_s(v128.load(lengths + quad), i32x4.splat(t + 1));
      v128.store(alpha + quad, v128.and(v128.load(alpha + quad), goesOn));
    }
  }
}

/** Sets the scales that would make each lane's alphas sum to 1, or 0 past its end. Returns the log of their product. */
function rescale(alphas: usize, scales: usize, lengths: usize, t: i32): f64 {
  const one = f32x4.splat(1);
  let product = f64x2.splat(1);
  for (let quad: usize = 0; quad < LINE; quad += 16) {
    let sum = f32x4.splat(0);
    for (let alpha = alphas + quad, end = alphas + stateBytes; alpha < end; alpha += LINE) {
      sum = f32x4.add(sum, v128.load(alpha));
    }
    const live = i32x4.gt_s(v128.load(lengths + quad), i32x4.splat(t));
    const scale = f32x4.div(one, v128.bitselect(sum, one, live));
    v128.store(scales + quad, v128.and(scale, live));
    product = f64x2.mul(product, f64x2.mul(lowHalf(scale), highHalf(scale)));
  }
  return Math.log(f64x2.extract_lane(product, 0) * f64x2.extract_lane(product, 1));
}

/** Starts the residuals at minus the gold labels, and keeps only the scales of lanes that end here: their betas. */
function startRetreat(scales: usize, gold: usize, lengths: usize, t: i32): void {
  const residuals = columnLines;
  const bytes = columnBytes;
  const minusOne = f32x4.splat(-1);
  for (let quad: usize = 0; quad < LINE; quad += 16) {
    const ends = i32x4.eq(v128.load(lengths + quad), i32x4.splat(t + 1));
    v128.store(scales + quad, v128.and(v128.load(scales + quad), ends));
    const goldLine = v128.load(gold + quad);
    for (let line = LINE; line < bytes; line += LINE) {
      v128.store(residuals + line + quad, v128.and(minusOne, i32x4.eq(goldLine, i32x4.splat(<i32>line))));
    }
  }
}

/** Finds a step's betas from `later`, and adds its marginals to the residuals and its edges to their counts. */
function retreat(step: usize, later: usize, onward: usize): void {
  const residuals = columnLines;
  let edge = outgoing;
  let count = edgeVectors;
  let alpha = step + LINE + columnBytes;
  for (let state = states, end = alpha + stateBytes; alpha < end; state += STATE, alpha += LINE, onward += LINE) {
    const alphaA = v128.load(alpha);
    const alphaB = v128.load(alpha, 16);
    const alphaC = v128.load(alpha, 32);
    const alphaD = v128.load(alpha, 48);
    const mayEnd = v128.load32_splat(state, FINAL);
    let a = f32x4.mul(mayEnd, v128.load(step));
    let b = f32x4.mul(mayEnd, v128.load(step, 16));
    let c = f32x4.mul(mayEnd, v128.load(step, 32));
    let d = f32x4.mul(mayEnd, v128.load(step, 48));
    for (const last = load<usize>(state, OUTGOING_END); edge < last; edge += EDGE, count += 16) {
      const target = later + load<usize>(edge);
      const factor = v128.load32_splat(edge, FACTOR);
      let next = v128.load(target);
      a = addProduct(a, factor, next);
      let uses = f32x4.mul(alphaA, next);
      next = v128.load(target, 16);
      b = addProduct(b, factor, next);
      uses = addProduct(uses, alphaB, next);
      next = v128.load(target, 32);
      c = addProduct(c, factor, next);
      uses = addProduct(uses, alphaC, next);
      next = v128.load(target, 48);
      d = addProduct(d, factor, next);
      addTo(count, addProduct(uses, alphaD, next));
    }
    const column = load<usize>(state, COLUMN);
    const potential = step + LINE + column;
    v128.store(onward, f32x4.mul(a, v128.load(potential)));
    v128.store(onward, f32x4.mul(b, v128.load(potential, 16)), 16);
    v128.store(onward, f32x4.mul(c, v128.load(potential, 32)), 32);
    v128.store(onward, f32x4.mul(d, v128.load(potential, 48)), 48);
    if (column === 0) continue;
    addTo(residuals + column, f32x4.mul(a, alphaA));
    addTo(residuals + column + 16, f32x4.mul(b, alphaB));
    addTo(residuals + column + 32, f32x4.mul(c, alphaC));
    addTo(residuals + column + 48, f32x4.mul(d, alphaD));
  }
}

/**
 * A batch is a line of lengths, the longest first, and then for each step a line of gold columns (as line offsets)
 * and its rows. Returns the log partition functions minus the gold observation scores, and adds up the gradients.
 */
export function batchLoss(batch: usize): f64 {
  const length = load<i32>(batch);
  const shortest = load<i32>(batch, LINE - 4);
  const tokenBytes = LINE * (1 + width);
  const stepBytes = LINE + columnBytes + stateBytes;
  let loss: f64 = 0;
  let tokens = batch + LINE;
  let step = steps;
  for (let quad: usize = 0; quad < LINE; quad += 16) v128.store(step + quad, f32x4.splat(1));
  for (let t = 0; t < length; t++, tokens += tokenBytes, step += stepBytes) {
    const alphas = step + LINE + columnBytes;
    gatherScores(tokens + LINE, width, half, columnLines);
    loss += exponentiate(t > 0 ? step - stepBytes : step, step + LINE, tokens);
    advance(t > 0 ? alphas - stepBytes : 0, step + LINE, alphas);
    if (t + 1 >= shortest) closeLanes(alphas, batch, t);
    loss -= rescale(alphas, step, batch, t);
  }

  let later = betaLines;
  let onward = betaLines + stateBytes;
  memory.fill(later, 0, stateBytes);
  memory.fill(columnLines + columnBytes, 0, LINE + 16 * half - columnBytes);
  for (let t = length - 1; t >= 0; t--) {
    tokens -= tokenBytes;
    step -= stepBytes;
    startRetreat(step, tokens, batch, t);
    retreat(step, later, onward);
    scatterResiduals(tokens + LINE, width, half, columnLines);
    const spare = later;
    later = onward;
    onward = spare;
  }

  for (let edge: usize = 0; edge < edgeCount; edge++) {
    store<f64>(edgeSums + 8 * edge, load<f64>(edgeSums + 8 * edge) + total(v128.load(edgeVectors + 16 * edge)));
    v128.store(edgeVectors + 16 * edge, f32x4.splat(0));
  }
  return loss;
}
