/** A map from two integers, such as a state's number and a symbol, in one open-addressed table. The first is never 0. */
export class Transitions<Target> {
  private keys = new Int32Array(2 * 8);
  private targets: (Target | undefined)[] = new Array(8).fill(undefined);
  private count = 0;

  get(state: number, symbol: number): Target | undefined {
    return this.targets[this.slotOf(state, symbol)];
  }

  add(state: number, symbol: number, target: Target): void {
    if (++this.count > this.targets.length >> 1) this.grow();
    this.put(state, symbol, target);
  }

  private slotOf(state: number, symbol: number): number {
    const { keys } = this;
    const mask = this.targets.length - 1;
    let slot = (Math.imul(Math.imul(state, 0x10001) ^ symbol, 0x9e3779b1) >>> 9) & mask;
    while (keys[2 * slot] !== 0 && (keys[2 * slot] !== state || keys[2 * slot + 1] !== symbol))
      slot = (slot + 1) & mask;
    return slot;
  }

  private put(state: number, symbol: number, target: Target | undefined): void {
    const slot = this.slotOf(state, symbol);
    this.keys[2 * slot] = state;
    this.keys[2 * slot + 1] = symbol;
    this.targets[slot] = target;
  }

  private grow(): void {
    const { keys, targets } = this;
    this.keys = new Int32Array(4 * keys.length);
    this.targets = new Array(4 * targets.length).fill(undefined);
    for (let slot = 0; slot < targets.length; slot++) {
      if (keys[2 * slot] !== 0) this.put(keys[2 * slot], keys[2 * slot + 1], targets[slot]);
    }
  }
}
