/** Numbers strings in order of first sight. */
export class Interner {
  readonly strings: string[] = [];
  private readonly ids = new Map<string, number>();

  id(string: string): number {
    let id = this.ids.get(string);
    if (id === undefined) {
      id = this.strings.length;
      // A slice of a document would keep the whole text alive for as long as this table.
      const copy = string.length < 13 ? string : structuredClone(string);
      this.strings.push(copy);
      this.ids.set(copy, id);
    }
    return id;
  }

  text(id: number): string {
    return this.strings[id];
  }
}

export const UNSET = -1;

/** Integers by index, in an array that grows as it is written to. */
export class IntArray {
  private data = new Int32Array(64).fill(UNSET);
  length = 0;

  get(index: number): number {
    return index < this.data.length ? this.data[index] : UNSET;
  }

  set(index: number, value: number): void {
    if (index >= this.data.length) {
      const larger = new Int32Array(2 * index).fill(UNSET);
      larger.set(this.data);
      this.data = larger;
    }
    this.data[index] = value;
    if (index >= this.length) this.length = index + 1;
  }

  push(value: number): void {
    this.set(this.length, value);
  }

  /** Shares memory with this array. */
  view(): Int32Array {
    return this.data.subarray(0, this.length);
  }
}
