export interface NumberedValues {
  /** Each list's numbers in turn, once each. Equal values have equal numbers, from 0 up. */
  readonly ids: Int32Array;
  /** Where each list starts in `ids`, and lastly where they end. */
  readonly starts: Int32Array;
  /** How many lists hold each number. */
  readonly holderCounts: Int32Array;
  /** How many different values each list holds, those left out included. */
  readonly distinctCounts: Int32Array;
}

/** Values are handled as the two 32-bit halves of a double, since V8 allocates for doubles until it has optimised. */
function halvesOf(list: ArrayLike<number>): Int32Array {
  const { buffer, byteOffset, length } = list instanceof Float64Array ? list : Float64Array.from(list);
  return new Int32Array(buffer, byteOffset, 2 * length);
}

function hash(low: number, high: number): number {
  const mixed = Math.imul(low ^ (low >>> 15), 0x85ebca6b) ^ high;
  return Math.imul(mixed ^ (mixed >>> 13), 0x9e3779b1);
}

/** Tallies hashes in two bits each, which is small enough to stay in the processor's cache. Counts those seen before. */
function tally(halves: Int32Array, tallies: Int32Array, shift: number): number {
  let repeats = 0;
  for (let i = 0; i < halves.length; i += 2) {
    const slot = hash(halves[i]!, halves[i + 1]!) >>> shift;
    const word = tallies[slot >>> 4]!;
    const isRepeat = (word >>> (slot << 1)) & 1;
    tallies[slot >>> 4] = word | ((1 + 2 * isRepeat) << (slot << 1));
    repeats += isRepeat;
  }
  return repeats;
}

/** Gives values their numbers through an open-addressing table, as a `Map` is slow at millions of keys. */
class Numbering {
  readonly ids: Int32Array;
  readonly holderCounts: Int32Array;
  idCount = 0;
  valueCount = 0;
  /** A value's number plus 1, or 0 in an empty slot. */
  readonly #table: Int32Array;
  /** For each number, the halves of its value and the last list that held it. */
  readonly #values: Int32Array;

  constructor(capacity: number) {
    this.ids = new Int32Array(capacity);
    this.holderCounts = new Int32Array(capacity);
    this.#table = new Int32Array(2 ** (32 - Math.clz32(1.5 * capacity + 1)));
    this.#values = new Int32Array(3 * capacity);
  }

  /** Numbers those of a list's values whose hash was tallied twice. Gives how many the list itself repeats. */
  addList(halves: Int32Array, list: number, tallies: Int32Array, shift: number): number {
    let repeats = 0;
    for (let i = 0; i < halves.length; i += 2) {
      const hashed = hash(halves[i]!, halves[i + 1]!);
      const slot = hashed >>> shift;
      if ((tallies[slot >>> 4]! & (2 << (slot << 1))) !== 0)
        repeats += this.#add(halves[i]!, halves[i + 1]!, hashed, list);
    }
    return repeats;
  }

  #add(low: number, high: number, hashed: number, list: number): 0 | 1 {
    const table = this.#table;
    const values = this.#values;
    const mask = table.length - 1;
    let slot = hashed >>> Math.clz32(mask);
    let id: number;
    do {
      slot = (slot + 1) & mask;
      id = table[slot]! - 1;
    } while (id >= 0 && (values[3 * id] !== low || values[3 * id + 1] !== high));
    const isRepeat = id >= 0 && values[3 * id + 2] === list;
    if (id < 0) {
      id = this.valueCount++;
      table[slot] = id + 1;
      values[3 * id] = low;
      values[3 * id + 1] = high;
    }
    if (isRepeat) return 1;
    values[3 * id + 2] = list;
    this.holderCounts[id]!++;
    this.ids[this.idCount++] = id;
    return 0;
  }
}

const NONE = /* @__PURE__ */ new Int32Array(0);

/** Numbers every value that occurs more than once in the lists. Most of the others, but not all, are left out. */
export function numberRepeatedValues(lists: readonly (ArrayLike<number> | undefined)[]): NumberedValues {
  const halves = lists.map((list) => (list?.length ? halvesOf(list) : NONE));
  const total = halves.reduce((sum, { length }) => sum + length / 2, 0);
  const shift = Math.max(4, Math.min(28, Math.clz32(total) - 3));
  const tallies = new Int32Array(2 ** (28 - shift));
  const repeats = halves.reduce((sum, list) => sum + tally(list, tallies, shift), 0);

  // Each repeat brings along at most one value that was seen first.
  const numbering = new Numbering(Math.min(2 * repeats, total));
  const starts = new Int32Array(lists.length + 1);
  const distinctCounts = new Int32Array(lists.length);
  halves.forEach((list, i) => {
    distinctCounts[i] = list.length / 2 - numbering.addList(list, i, tallies, shift);
    starts[i + 1] = numbering.idCount;
  });
  const { ids, holderCounts, valueCount } = numbering;
  return { ids, starts, holderCounts: holderCounts.subarray(0, valueCount), distinctCounts };
}
