import type { ReadFailure } from '../../disk/binary-file.js';
import type { FormIdVisitor } from '../../formats/form-ids.js';
import { NumberList } from './number-list.js';
import type { PluginRecords } from './record-reader.js';

export type Scale = 'full' | 'medium' | 'light';

/** For each scale, the numbers of a plugin's masters. */
export type Masters = Readonly<Record<Scale, number[]>>;

/** Which of a plugin's new records to list. `overridden` goes by the plugins tallied so far, and may list a few more. */
export type NewRecords = 'none' | 'overridden' | 'all';

const INDEX_MASKS: Readonly<Record<Scale, number>> = { full: 0xffffff, medium: 0xffff, light: 0xfff };
const MEDIUM_PREFIX = 0xfd;
const LIGHT_PREFIX = 0xfe;
const FILTER_BITS = 2 ** 22;

/** A record's place in the filter. One owner's records lie together, which is kind to the processor's cache. */
function bitOf(owner: number, index: number): number {
  return ((Math.imul(owner, 0x9e3779b1) >>> 10) + index) & (FILTER_BITS - 1);
}

/**
 * Sorts FormIDs into overrides and new records, one plugin after another, and lists their identities.
 * A record's identity is its owner's number times 2^24, plus its object index.
 */
export class FormIdTally implements FormIdVisitor {
  readonly #list = new NumberList();
  /** Has the bit of each record that was overridden. Records can share a bit, which only lists one needlessly. */
  readonly #filter = new Int32Array(FILTER_BITS / 32);
  #masters: Masters = { full: [], medium: [], light: [] };
  #owner = 0;
  #indexMask = 0;
  /** Masks for a word of the filter, so that the loop over new records need not ask which of them are wanted. */
  #forced = 0;
  #allowed = 0;
  #overrides = 0;
  #lowest = 0;
  #highest = 0;

  start(masters: Masters, owner: number, scale: Scale, wanted: NewRecords): void {
    this.#masters = masters;
    this.#owner = owner;
    this.#indexMask = INDEX_MASKS[scale];
    this.#forced = wanted === 'all' ? -1 : 0;
    this.#allowed = wanted === 'none' ? 0 : -1;
    this.#overrides = 0;
    this.#lowest = INDEX_MASKS.full;
    this.#highest = -1;
  }

  visit(ids: Int32Array, count: number): void {
    const fullCount = this.#masters.full.length;
    for (let i = 0; i < count; i++) {
      const id = ids[i] as number;
      const prefix = id >>> 24;
      if ((prefix < fullCount || prefix >= MEDIUM_PREFIX) && this.#addOverride(id, prefix)) continue;
      const index = id & this.#indexMask;
      if (index < this.#lowest) this.#lowest = index;
      if (index > this.#highest) this.#highest = index;
      const bit = bitOf(this.#owner, index);
      const word = ((this.#filter[bit >>> 5] as number) | this.#forced) & this.#allowed;
      if ((word & (1 << bit)) !== 0) this.#list.push(this.#owner * 2 ** 24 + index);
    }
  }

  finish(failure: ReadFailure | undefined): PluginRecords {
    const newIndexes = this.#highest < 0 ? undefined : { lowest: this.#lowest, highest: this.#highest };
    return { records: this.#list.take(), overrides: this.#overrides, newIndexes, failure };
  }

  #addOverride(id: number, prefix: number): boolean {
    const { full, medium, light } = this.#masters;
    if (prefix < full.length) return this.#add(full[prefix], id & INDEX_MASKS.full);
    if (prefix === MEDIUM_PREFIX) return this.#add(medium[(id >>> 16) & 0xff], id & INDEX_MASKS.medium);
    return prefix === LIGHT_PREFIX && this.#add(light[(id >>> 12) & 0xfff], id & INDEX_MASKS.light);
  }

  #add(owner: number | undefined, index: number): boolean {
    if (owner === undefined) return false;
    const bit = bitOf(owner, index);
    this.#filter[bit >>> 5] = (this.#filter[bit >>> 5] as number) | (1 << bit);
    this.#overrides++;
    this.#list.push(owner * 2 ** 24 + index);
    return true;
  }
}
