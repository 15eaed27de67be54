import { MEDIUM_PREFIX } from './form-id-packer.js';
import { NumberList } from './number-list.js';
import type { PluginRecords } from './record-reader.js';

export type Scale = 'full' | 'medium' | 'light';

/** For each scale, the numbers of a plugin's masters. */
export type Masters = Readonly<Record<Scale, number[]>>;

/** Which of a plugin's new records to list. `overridden` goes by the plugins tallied so far, and may list a few more. */
export type NewRecords = 'none' | 'overridden' | 'all';

/** What the rest of the install makes of a plugin's FormIDs. */
export interface Ownership {
  readonly masters: Masters;
  /** The plugin's own number. */
  readonly owner: number;
  readonly scale: Scale;
  readonly wanted: NewRecords;
}

const INDEX_MASKS: Readonly<Record<Scale, number>> = { full: 0xffffff, medium: 0xffff, light: 0xfff };
const LIGHT_PREFIX = 0xfe;
const FILTER_WORDS = 2 ** 17;

/** Where 32 records are in the filter. One owner's lie together, which is kind to the processor's cache. */
function placeOf(owner: number, word: number): number {
  return ((Math.imul(owner, 0x9e3779b1) >>> 15) + word) & (FILTER_WORDS - 1);
}

function lowestBit(bits: number): number {
  return 31 - Math.clz32(bits & -bits);
}

/**
 * Sorts FormIDs into overrides and new records, one plugin after another, and lists their identities.
 * A record's identity is its owner's number times 2^24, plus its object index.
 */
export class FormIdTally {
  readonly #list = new NumberList();
  /** Has the bit of each record that was overridden. Records can share a bit, which only lists one needlessly. */
  readonly #filter = new Int32Array(FILTER_WORDS);
  #owner = 0;
  #wordMask = 0;
  /** Masks for a word of the filter, so that the loop over new records need not ask which of them are wanted. */
  #forced = 0;
  #allowed = 0;
  #lowest = 0;
  #highest = 0;

  /** `packed` is from a `FormIdPacker`. */
  add(packed: Int32Array, { masters, owner, scale, wanted }: Ownership): Omit<PluginRecords, 'failure'> {
    this.#owner = owner;
    this.#wordMask = INDEX_MASKS[scale] >>> 5;
    this.#forced = wanted === 'all' ? -1 : 0;
    this.#allowed = wanted === 'none' ? 0 : -1;
    this.#lowest = INDEX_MASKS.full;
    this.#highest = -1;
    const listEnd = 1 + (packed[0] as number);
    const overrides = this.#addListed(packed, listEnd, masters);
    for (let at = listEnd; at < packed.length; at += 2) this.#addNew(packed[at] as number, packed[at + 1] as number);
    const newIndexes = this.#highest < 0 ? undefined : { lowest: this.#lowest, highest: this.#highest };
    return { records: this.#list.take(), overrides, newIndexes };
  }

  /** Gives how many were overrides. */
  #addListed(packed: Int32Array, end: number, { full, medium, light }: Masters): number {
    const filter = this.#filter;
    let overrides = 0;
    for (let at = 1; at < end; at++) {
      const id = packed[at] as number;
      const prefix = id >>> 24;
      let master: number | undefined;
      let index = id & INDEX_MASKS.full;
      if (prefix < full.length) master = full[prefix];
      else if (prefix === MEDIUM_PREFIX) {
        master = medium[(id >>> 16) & 0xff];
        index &= INDEX_MASKS.medium;
      } else if (prefix === LIGHT_PREFIX) {
        master = light[(id >>> 12) & 0xfff];
        index &= INDEX_MASKS.light;
      }
      if (master === undefined) {
        this.#addNew(id >>> 5, 1 << id);
        continue;
      }
      const place = placeOf(master, index >>> 5);
      filter[place] = (filter[place] as number) | (1 << index);
      this.#list.push(master * 2 ** 24 + index);
      overrides++;
    }
    return overrides;
  }

  /** Adds those of a word's 32 records whose bits are set. */
  #addNew(unmaskedWord: number, bits: number): void {
    const word = unmaskedWord & this.#wordMask;
    const first = word << 5;
    this.#lowest = Math.min(this.#lowest, first + lowestBit(bits));
    this.#highest = Math.max(this.#highest, first + 31 - Math.clz32(bits));
    const wanted = ((this.#filter[placeOf(this.#owner, word)] as number) | this.#forced) & this.#allowed;
    for (let rest = bits & wanted; rest !== 0; rest &= rest - 1) {
      this.#list.push(this.#owner * 2 ** 24 + first + lowestBit(rest));
    }
  }
}
