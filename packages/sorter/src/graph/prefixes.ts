import { BitSet } from './bit-set.js';

const STRIDE = 64;

/** Gives the first so many items of a sequence as a set, in the time that it takes to copy one. */
export class Prefixes {
  readonly #items: Int32Array;
  readonly #marks: readonly BitSet[];

  /** `items` holds each number below its length once. */
  constructor(items: Int32Array) {
    this.#items = items;
    this.#marks = BitSet.matrix(Math.floor(items.length / STRIDE) + 1, items.length);
    for (let mark = 1; mark < this.#marks.length; mark++) this.#extend(mark - 1, mark * STRIDE, this.#marks[mark]!);
  }

  take(count: number, result: BitSet): BitSet {
    return this.#extend(Math.floor(count / STRIDE), count, result);
  }

  #extend(mark: number, count: number, result: BitSet): BitSet {
    result.copy(this.#marks[mark]!);
    for (let i = mark * STRIDE; i < count; i++) result.add(this.#items[i]!);
    return result;
  }
}
