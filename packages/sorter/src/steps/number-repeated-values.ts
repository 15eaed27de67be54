export interface NumberedValues {
  /** Each list's numbers in turn. Equal values have equal numbers, from 0 up to `count`. */
  readonly ids: Int32Array;
  /** Where each list starts in `ids`, and lastly where they end. */
  readonly starts: Int32Array;
  readonly count: number;
}

// Values are handled as the two 32-bit halves of a double, since V8 allocates for doubles until it has optimised.
function hash(halves: Int32Array, index: number): number {
  const mixed = Math.imul(halves[2 * index]! ^ (halves[2 * index]! >>> 15), 0x85ebca6b) ^ halves[2 * index + 1]!;
  return Math.imul(mixed ^ (mixed >>> 13), 0x9e3779b1);
}

/** Tallies hashes in two bits each, which is small enough to stay in the processor's cache. */
function tally(halves: Int32Array, start: number, end: number, tallies: Int32Array, shift: number): void {
  for (let i = start; i < end; i++) {
    const slot = hash(halves, i) >>> shift;
    const once = 1 << (slot << 1);
    tallies[slot >>> 4]! |= once | ((tallies[slot >>> 4]! & once) << 1);
  }
}

/** Moves the values whose hash was seen twice down to `kept`, and gives the new end of those. */
function keepRepeated(
  halves: Int32Array,
  start: number,
  end: number,
  kept: number,
  tallies: Int32Array,
  shift: number,
): number {
  let next = kept;
  for (let i = start; i < end; i++) {
    const slot = hash(halves, i) >>> shift;
    if ((tallies[slot >>> 4]! & (2 << (slot << 1))) === 0) continue;
    halves[2 * next] = halves[2 * i]!;
    halves[2 * next++ + 1] = halves[2 * i + 1]!;
  }
  return next;
}

/** An open-addressing table, as a `Map` is slow at millions of keys. */
function numberValues(halves: Int32Array, length: number): { ids: Int32Array; count: number } {
  const shift = Math.min(28, Math.clz32(length + (length >>> 1)));
  const mask = -1 >>> shift;
  const firstSeen = new Int32Array(mask + 1).fill(-1);
  const ids = new Int32Array(length);
  let count = 0;
  for (let i = 0; i < length; i++) {
    let slot = hash(halves, i) >>> shift;
    let first = firstSeen[slot]!;
    while (first >= 0 && (halves[2 * first] !== halves[2 * i] || halves[2 * first + 1] !== halves[2 * i + 1])) {
      slot = (slot + 1) & mask;
      first = firstSeen[slot]!;
    }
    if (first < 0) firstSeen[slot] = i;
    ids[i] = first < 0 ? count++ : ids[first]!;
  }
  return { ids, count };
}

/** Numbers every value that occurs more than once in the lists. Most of the others, but not all, are left out. */
export function numberRepeatedValues(lists: readonly (ArrayLike<number> | undefined)[]): NumberedValues {
  const offsets = new Int32Array(lists.length + 1);
  for (let i = 0; i < lists.length; i++) offsets[i + 1] = offsets[i]! + (lists[i]?.length ?? 0);
  const values = new Float64Array(offsets[lists.length]!);
  const halves = new Int32Array(values.buffer);
  const shift = Math.max(4, Math.min(28, Math.clz32(values.length) - 3));
  const tallies = new Int32Array(2 ** (28 - shift));
  for (let i = 0; i < lists.length; i++) {
    values.set(lists[i] ?? [], offsets[i]);
    tally(halves, offsets[i]!, offsets[i + 1]!, tallies, shift);
  }
  const starts = new Int32Array(lists.length + 1);
  for (let i = 0; i < lists.length; i++) {
    starts[i + 1] = keepRepeated(halves, offsets[i]!, offsets[i + 1]!, starts[i]!, tallies, shift);
  }
  return { ...numberValues(halves, starts[lists.length]!), starts };
}
