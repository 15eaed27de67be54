const FIRST_SLAB_LENGTH = 64;
const SLAB_LENGTH = 2 ** 16;

/** Collects one plugin's numbers at a time. Many plugins share a slab, as an allocation each would be slow. */
export class NumberList {
  /** It starts small because the engine drops a loop's compiled code when a branch is first taken late. */
  #slab = new Float64Array(FIRST_SLAB_LENGTH);
  #start = 0;
  #end = 0;

  push(value: number): void {
    if (this.#end === this.#slab.length) this.#startSlab();
    this.#slab[this.#end++] = value;
  }

  /** Gives the numbers collected, and starts again. */
  take(): Float64Array {
    const taken = this.#slab.subarray(this.#start, this.#end);
    this.#start = this.#end;
    return taken;
  }

  #startSlab(): void {
    const pending = this.take();
    this.#slab = new Float64Array(Math.max(Math.min(8 * this.#slab.length, SLAB_LENGTH), 2 * pending.length));
    this.#slab.set(pending);
    this.#start = 0;
    this.#end = pending.length;
  }
}
