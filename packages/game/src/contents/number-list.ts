const SLAB_LENGTH = 2 ** 16;

/** Collects one plugin's numbers at a time. Many plugins share a slab, as an allocation each would be slow. */
export class NumberList {
  /** Where the next number goes in the array that `reserve` gave. */
  end = 0;
  #slab = new Float64Array(SLAB_LENGTH);
  #start = 0;

  /** Gives an array with room for `count` numbers from `end` on, for a loop that fills it and then moves `end`. */
  reserve(count: number): Float64Array {
    if (this.end + count > this.#slab.length) {
      const pending = this.take();
      this.#slab = new Float64Array(Math.max(SLAB_LENGTH, 4 * (pending.length + count)));
      this.#slab.set(pending);
      [this.#start, this.end] = [0, pending.length];
    }
    return this.#slab;
  }

  push(value: number): void {
    const slab = this.reserve(1);
    slab[this.end++] = value;
  }

  /** Gives the numbers collected, and starts again. */
  take(): Float64Array {
    const taken = this.#slab.subarray(this.#start, this.end);
    this.#start = this.end;
    return taken;
  }
}
