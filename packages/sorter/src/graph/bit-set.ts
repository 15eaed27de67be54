/** Scratch space for `addToRows`. */
let occupied = /* @__PURE__ */ new Int32Array(0);

/** The bits of a word that lie in a range which reaches it. */
function rangeInWord(w: number, start: number, end: number): number {
  return (start > w * 32 ? -1 << start : -1) & (end < w * 32 + 32 ? ~(-1 << end) : -1);
}

/** A set of small integers. Sets that are combined must have the same capacity. */
export class BitSet {
  readonly words: Int32Array;

  constructor(capacity: number, words: Int32Array = new Int32Array((capacity + 31) >>> 5)) {
    this.words = words;
  }

  /** Many empty sets in one allocation. */
  static matrix(rows: number, capacity: number): BitSet[] {
    const width = (capacity + 31) >>> 5;
    const buffer = new ArrayBuffer(4 * rows * width);
    const sets: BitSet[] = [];
    for (let row = 0; row < rows; row++)
      sets.push(new BitSet(capacity, new Int32Array(buffer, 4 * row * width, width)));
    return sets;
  }

  has(item: number): boolean {
    return (this.words[item >>> 5]! & (1 << item)) !== 0;
  }

  add(item: number): this {
    this.words[item >>> 5]! |= 1 << item;
    return this;
  }

  delete(item: number): this {
    this.words[item >>> 5]! &= ~(1 << item);
    return this;
  }

  /** Adds `start` up to but not including `end`. */
  addRange(start: number, end: number): this {
    for (let w = start >>> 5; w * 32 < end; w++) this.words[w]! |= rangeInWord(w, start, end);
    return this;
  }

  deleteRange(start: number, end: number): this {
    for (let w = start >>> 5; w * 32 < end; w++) this.words[w]! &= ~rangeInWord(w, start, end);
    return this;
  }

  clear(): this {
    this.words.fill(0);
    return this;
  }

  copy({ words }: BitSet): this {
    this.words.set(words);
    return this;
  }

  unite({ words: other }: BitSet): this {
    const { words } = this;
    let w = words.length;
    // Unrolled, as a sort spends more time here than anywhere else.
    for (; w >= 4; w -= 4) {
      words[w - 1]! |= other[w - 1]!;
      words[w - 2]! |= other[w - 2]!;
      words[w - 3]! |= other[w - 3]!;
      words[w - 4]! |= other[w - 4]!;
    }
    while (w-- > 0) words[w]! |= other[w]!;
    return this;
  }

  /** Adds the items from `low` to `high` that two sets share, and perhaps some that they share just beyond. */
  uniteShared({ words: a }: BitSet, { words: b }: BitSet, low: number, high: number): this {
    const { words } = this;
    for (let w = low >>> 5, last = high >>> 5; w <= last; w++) words[w]! |= a[w]! & b[w]!;
    return this;
  }

  /** Adds the items that two sets share, each under its number in `numbers`. */
  addRenumbered({ words: a }: BitSet, { words: b }: BitSet, numbers: Int32Array): this {
    for (let w = 0; w < a.length; w++) {
      for (let word = a[w]! & b[w]!; word !== 0; word &= word - 1)
        this.add(numbers[w * 32 + 31 - Math.clz32(word & -word)]!);
    }
    return this;
  }

  /** Adds the other set's items below `end`. */
  uniteBelow({ words: other }: BitSet, end: number): this {
    const { words } = this;
    const last = end >>> 5;
    for (let w = 0; w < last; w++) words[w]! |= other[w]!;
    if (last < words.length) words[last]! |= other[last]! & ~(-1 << end);
    return this;
  }

  intersect({ words: other }: BitSet): this {
    const { words } = this;
    for (let w = 0; w < words.length; w++) words[w]! &= other[w]!;
    return this;
  }

  subtract({ words: other }: BitSet): this {
    const { words } = this;
    for (let w = 0; w < words.length; w++) words[w]! &= ~other[w]!;
    return this;
  }

  /** The lowest item, at or above `from`, that `other` holds too; -1 if there is none. */
  firstShared({ words: other }: BitSet, from = 0): number {
    const { words } = this;
    for (let w = from >>> 5, mask = -1 << from; w < words.length; w++, mask = -1) {
      const shared = words[w]! & other[w]! & mask;
      if (shared !== 0) return w * 32 + 31 - Math.clz32(shared & -shared);
    }
    return -1;
  }

  /** The highest item that `other` holds too; -1 if there is none. */
  lastShared({ words: other }: BitSet): number {
    const { words } = this;
    for (let w = words.length - 1; w >= 0; w--) {
      const shared = words[w]! & other[w]!;
      if (shared !== 0) return w * 32 + 31 - Math.clz32(shared);
    }
    return -1;
  }

  /** The first index from `start` at which `list` has one of these items, going no further than `end`. */
  findIn(list: Int32Array, start: number, end: number): number {
    let index = start;
    while (index < end && !this.has(list[index]!)) index++;
    return index;
  }

  /** The last index below `end` at which `list` has one of these items; -1 if there is none. */
  findLastIn(list: Int32Array, end: number): number {
    let index = end - 1;
    while (index >= 0 && !this.has(list[index]!)) index--;
    return index;
  }

  /** The lowest item at or above `from`; -1 if there is none. */
  next(from: number): number {
    return this.firstShared(this, from);
  }

  /** The lowest item, at or above `from`, that `other` lacks; -1 if there is none. */
  firstOutside({ words: other }: BitSet, from = 0): number {
    const { words } = this;
    for (let w = from >>> 5, mask = -1 << from; w < words.length; w++, mask = -1) {
      const held = words[w]! & ~other[w]! & mask;
      if (held !== 0) return w * 32 + 31 - Math.clz32(held & -held);
    }
    return -1;
  }

  /** The highest item, at or below `from`, that `other` lacks; -1 if there is none. */
  lastOutside({ words: other }: BitSet, from: number = this.words.length * 32 - 1): number {
    const { words } = this;
    for (let w = from >> 5, mask = -1 >>> (31 - (from & 31)); w >= 0; w--, mask = -1) {
      const held = words[w]! & ~other[w]! & mask;
      if (held !== 0) return w * 32 + 31 - Math.clz32(held);
    }
    return -1;
  }

  isEmpty(): boolean {
    return this.next(0) < 0;
  }

  size(): number {
    let count = 0;
    for (let word of this.words) for (; word !== 0; word &= word - 1) count++;
    return count;
  }

  /** In ascending order. */
  items(): number[] {
    const items: number[] = [];
    const { words } = this;
    for (let w = 0; w < words.length; w++) {
      for (let word = words[w]!; word !== 0; word &= word - 1) items.push(w * 32 + 31 - Math.clz32(word & -word));
    }
    return items;
  }

  /** Adds this set to each chosen row, touching only the words in which it has items. */
  addToRows(rows: readonly BitSet[], chosen: BitSet): void {
    const { words } = this;
    let count = 0;
    if (occupied.length < words.length) occupied = new Int32Array(words.length);
    const places = occupied;
    for (let w = 0; w < words.length; w++) if (words[w] !== 0) places[count++] = w;
    const choices = chosen.words;
    for (let c = 0; c < choices.length; c++) {
      for (let choice = choices[c]!; choice !== 0; choice &= choice - 1) {
        const target = rows[c * 32 + 31 - Math.clz32(choice & -choice)]!.words;
        for (let i = 0; i < count; i++) {
          const w = places[i]!;
          target[w]! |= words[w]!;
        }
      }
    }
  }
}
