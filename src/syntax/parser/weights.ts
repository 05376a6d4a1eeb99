/** An entry of a row is a whole-number weight, with its action in the low bits. */
const ACTION_BITS = 8;
export const MAX_ACTIONS = 1 << ACTION_BITS;
const ACTION_MASK = MAX_ACTIONS - 1;

/** Weights without their zeros, one byte each. It is part of the model file's format. */
export type StoredWeights = {
  readonly features: Int32Array;
  /** How many entries each feature has, less one. */
  readonly lengths: Uint8Array;
  readonly actions: Uint8Array;
  /** Signed. */
  readonly values: Uint8Array;
};

/** An open-addressed table from features to rows of weights. A row is its length, and then its entries. */
export class Weights {
  /** Pairs of a feature and the place of its row. Place 0 holds an empty row. */
  protected slots: Int32Array;
  protected rows: Int32Array;
  private readonly found = new Int32Array(256);

  constructor(features: number, cells: number) {
    this.slots = new Int32Array(4 << (32 - Math.clz32(features)));
    this.rows = new Int32Array(1 + cells);
  }

  static from({ features, lengths, actions, values }: StoredWeights): Weights {
    const table = new Weights(features.length, features.length + actions.length);
    const { slots, rows } = table;
    for (let index = 0, entry = 0, cell = 1; index < features.length; index++) {
      const slot = table.slotOf(features[index]);
      slots[slot] = features[index];
      slots[slot + 1] = cell;
      rows[cell++] = lengths[index] + 1;
      for (const end = entry + lengths[index]; entry <= end; entry++) {
        rows[cell++] = ((values[entry] << 24) >> (24 - ACTION_BITS)) | actions[entry];
      }
    }
    return table;
  }

  /** The slot that holds the feature, or else the empty one where it belongs. */
  protected slotOf(feature: number): number {
    const { slots } = this;
    const mask = slots.length - 2;
    let slot = (feature << 1) & mask;
    while (slots[slot] !== feature && slots[slot] !== 0) slot = (slot + 2) & mask;
    return slot;
  }

  /** Sets each action's score. Finding all the rows first lets the processor fetch them side by side. */
  score(features: Int32Array, scores: Int32Array): void {
    const { slots, rows, found } = this;
    scores.fill(0);
    for (let index = 0; index < features.length; index++) found[index] = slots[this.slotOf(features[index]) + 1];
    for (let index = 0; index < features.length; index++) {
      const row = found[index];
      for (let cell = row + rows[row]; cell > row; cell--) {
        const entry = rows[cell];
        scores[entry & ACTION_MASK] += entry >> ACTION_BITS;
      }
    }
  }
}

/** A feature earns a row once it has been in this many updates (Goldberg and Elhadad 2011). */
const ADMISSION = 4;
const SIGHTING_BITS = 24;
/** The stored steps in a weight of 1. Few averages pass the 127 steps of a byte, and those are clipped. */
const RESOLUTION = 2;

/** The weights of an averaged perceptron while it learns. */
export class LearningWeights extends Weights {
  /** For each cell, the sum of its changes, each multiplied by the time at which it was made. */
  private lags = new Float64Array(this.rows.length);
  private readonly sightings = new Uint8Array(1 << SIGHTING_BITS);
  private used = 1;
  private featureCount = 0;
  time = 0;

  constructor() {
    super(1 << 10, 1 << 12);
  }

  update(features: Int32Array, action: number, change: number): void {
    for (const feature of features) {
      const sighting = feature >>> (32 - SIGHTING_BITS);
      if (this.sightings[sighting] < ADMISSION - 1) this.sightings[sighting]++;
      else {
        const cell = this.cellOf(feature, action);
        this.rows[cell] += change << ACTION_BITS;
        this.lags[cell] += change * this.time;
      }
    }
  }

  private cellOf(feature: number, action: number): number {
    if (4 * this.featureCount > this.slots.length) this.doubleSlots();
    const slot = this.slotOf(feature);
    let row = this.slots[slot + 1];
    const length = this.rows[row];
    for (let cell = row + length; cell > row; cell--) if ((this.rows[cell] & ACTION_MASK) === action) return cell;
    if (length === 0) this.featureCount++;
    // A row has room for a power of two entries, and moves when it is full.
    if ((length & (length - 1)) === 0) row = this.moved(row, Math.max(1, 2 * length));
    this.slots[slot] = feature;
    this.slots[slot + 1] = row;
    this.rows[row] = length + 1;
    this.rows[row + length + 1] = action;
    return row + length + 1;
  }

  private moved(row: number, room: number): number {
    if (this.used + 1 + room > this.rows.length) {
      const { rows, lags } = this;
      this.rows = new Int32Array(2 * rows.length);
      this.lags = new Float64Array(2 * rows.length);
      this.rows.set(rows);
      this.lags.set(lags);
    }
    const [place, end] = [this.used, row + 1 + this.rows[row]];
    this.rows.copyWithin(place, row, end);
    this.lags.copyWithin(place, row, end);
    this.used += 1 + room;
    return place;
  }

  private doubleSlots(): void {
    const old = this.slots;
    this.slots = new Int32Array(2 * old.length);
    for (let from = 0; from < old.length; from += 2) {
      if (old[from] === 0) continue;
      const slot = this.slotOf(old[from]);
      this.slots[slot] = old[from];
      this.slots[slot + 1] = old[from + 1];
    }
  }

  private mean(cell: number): number {
    return (this.rows[cell] >> ACTION_BITS) - this.lags[cell] / this.time;
  }

  /** The size that at most `most` of the averaged weights exceed. */
  private cutoff(most: number): number {
    const { slots, rows } = this;
    const sizes = new Float64Array(this.used);
    for (let slot = 1; slot < slots.length; slot += 2) {
      const row = slots[slot];
      for (let cell = row + rows[row]; cell > row; cell--) sizes[cell] = Math.abs(this.mean(cell));
    }
    return sizes.sort().at(-most - 1) ?? 0;
  }

  /** The average of each weight over time. Only the `most` largest are kept. */
  averaged(most: number): StoredWeights {
    const { slots, rows } = this;
    const cutoff = this.cutoff(most);
    const [features, lengths, actions, values]: number[][] = [[], [], [], []];
    for (let slot = 0; slot < slots.length; slot += 2) {
      const [row, before] = [slots[slot + 1], values.length];
      for (let cell = row + 1; cell <= row + rows[row]; cell++) {
        const mean = this.mean(cell);
        const steps = Math.max(-127, Math.min(127, Math.round(mean * RESOLUTION)));
        if (steps === 0 || Math.abs(mean) <= cutoff) continue;
        actions.push(rows[cell] & ACTION_MASK);
        values.push(steps);
      }
      if (values.length === before) continue;
      features.push(slots[slot]);
      lengths.push(values.length - before - 1);
    }
    return {
      features: new Int32Array(features),
      lengths: new Uint8Array(lengths),
      actions: new Uint8Array(actions),
      values: new Uint8Array(values),
    };
  }
}
