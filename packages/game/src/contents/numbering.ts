/** Gives each distinct text its own number, so that unlike hashes two never collide. */
export class Numbering {
  readonly #numbers = new Map<string, number>();

  of(text: string): number {
    let number = this.#numbers.get(text);
    if (number === undefined) {
      number = this.#numbers.size;
      this.#numbers.set(text, number);
    }
    return number;
  }
}

const SLAB_LENGTH = 2 ** 16;

/** Collects one plugin's numbers at a time. Many plugins share a slab, as an allocation each would be slow. */
export class NumberList {
  #slab = new Float64Array(SLAB_LENGTH);
  #start = 0;
  #end = 0;

  push(value: number): void {
    if (this.#end === this.#slab.length) {
      const pending = this.take();
      this.#slab = new Float64Array(Math.max(SLAB_LENGTH, 2 * pending.length));
      this.#slab.set(pending);
      [this.#start, this.#end] = [0, pending.length];
    }
    this.#slab[this.#end++] = value;
  }

  /** Gives the numbers collected, and starts again. */
  take(): Float64Array {
    const taken = this.#slab.subarray(this.#start, this.#end);
    this.#start = this.#end;
    return taken;
  }
}
