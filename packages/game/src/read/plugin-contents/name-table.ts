const SLASH = 0x2f;
const BACKSLASH = 0x5c;
const FIRST_CAPACITY = 16;
const FIRST_SLOT_COUNT = 16;

/** Bytes past ASCII are in no known encoding, so their case is left alone. */
const FOLDED = /* @__PURE__ */ Uint8Array.from({ length: 256 }, (_, byte) => {
  if (byte === SLASH) return BACKSLASH;
  return byte >= 0x41 && byte <= 0x5a ? byte + 0x20 : byte;
});

export function grown<T extends Int32Array | Uint8Array>(array: T, length: number): T {
  const larger = new (array.constructor as new (length: number) => T)(length);
  larger.set(array);
  return larger;
}

/** One scope's part of the slots. At most half of it is taken. */
interface Region {
  start: number;
  /** One less than its size, which is a power of two. */
  mask: number;
  count: number;
}

/**
 * Numbers names from 0 up, as `Numbering` would after folding their case and separators, but makes no strings:
 * an install's archives hold hundreds of thousands. Names with one hash are compared in full, so none is mistaken.
 */
export class NameTable {
  #count = 0;
  /** Every name in turn, folded. */
  #text = new Uint8Array(FIRST_CAPACITY);
  /** Where each name starts in the text, and so where the one before it ends. */
  #starts = new Int32Array(FIRST_CAPACITY + 1);
  #hashes = new Int32Array(FIRST_CAPACITY);
  /** A name's number plus one, or 0. A hash table for each scope stays in the processor's cache, as one for all would not. */
  #slots = new Int32Array(FIRST_CAPACITY);
  #slotsEnd = 0;
  #regions: Region[] = [];
  /** Unknown in advance, so that no archive can be built to crowd one slot. The numbers do not depend on it. */
  readonly #seed = (Math.random() * 2 ** 30) | 0;

  /** The number of the name in `bytes` from `start` to `end`. Names in different scopes, counted from 0, differ. */
  of(scope: number, bytes: Uint8Array, start: number, end: number): number {
    const number = this.#count;
    const from = this.#starts[number] as number;
    const to = from + end - start;
    if (to > this.#text.length) this.#text = grown(this.#text, 4 * to);
    const text = this.#text;
    let hash = this.#seed;
    for (let i = start, at = from; i < end; i++, at++) {
      const byte = FOLDED[bytes[i] as number] as number;
      text[at] = byte;
      hash = Math.imul(hash ^ byte, 0x01000193);
    }
    hash ^= hash >>> 15;

    const region = scope < this.#regions.length ? (this.#regions[scope] as Region) : this.#addRegions(scope);
    const slots = this.#slots;
    let slot = hash & region.mask;
    for (; slots[region.start + slot] !== 0; slot = (slot + 1) & region.mask) {
      const known = (slots[region.start + slot] as number) - 1;
      if (this.#hashes[known] === hash && this.#equals(known, from, to)) return known;
    }
    slots[region.start + slot] = number + 1;
    this.#hashes[number] = hash;
    this.#starts[number + 1] = to;
    if (++this.#count === this.#hashes.length) {
      this.#hashes = grown(this.#hashes, 4 * this.#count);
      this.#starts = grown(this.#starts, 4 * this.#count + 1);
    }
    if (2 * ++region.count > region.mask) this.#enlarge(region);
    return number;
  }

  /** Every name in turn, folded. It is valid until the table changes. */
  list(): { readonly text: Uint8Array; readonly starts: Int32Array } {
    const starts = this.#starts.subarray(0, this.#count + 1);
    return { starts, text: this.#text.subarray(0, starts[this.#count]) };
  }

  /** Forgets the names, and keeps the room that they took. */
  clear(): void {
    this.#slots.fill(0, 0, this.#slotsEnd);
    this.#slotsEnd = 0;
    this.#regions = [];
    this.#count = 0;
  }

  #equals(known: number, from: number, to: number): boolean {
    const text = this.#text;
    const start = this.#starts[known] as number;
    if ((this.#starts[known + 1] as number) - start !== to - from) return false;
    for (let i = 0; i < to - from; i++) if (text[start + i] !== text[from + i]) return false;
    return true;
  }

  #claimSlots(count: number): number {
    this.#slotsEnd += count;
    if (this.#slotsEnd > this.#slots.length) this.#slots = grown(this.#slots, 4 * this.#slotsEnd);
    return this.#slotsEnd - count;
  }

  #addRegions(scope: number): Region {
    while (this.#regions.length <= scope) {
      this.#regions.push({ start: this.#claimSlots(FIRST_SLOT_COUNT), mask: FIRST_SLOT_COUNT - 1, count: 0 });
    }
    return this.#regions[scope] as Region;
  }

  #enlarge(region: Region): void {
    const mask = 4 * region.mask + 3;
    const start = this.#claimSlots(mask + 1);
    const slots = this.#slots;
    for (let old = region.start; old <= region.start + region.mask; old++) {
      const entry = slots[old] as number;
      if (entry === 0) continue;
      let slot = (this.#hashes[entry - 1] as number) & mask;
      while (slots[start + slot] !== 0) slot = (slot + 1) & mask;
      slots[start + slot] = entry;
    }
    region.start = start;
    region.mask = mask;
  }
}
