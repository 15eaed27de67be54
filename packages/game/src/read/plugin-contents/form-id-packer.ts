import type { FormIdVisitor } from '../../formats/form-ids.js';
import { grown } from './name-table.js';

/** From here up, a FormID's first byte may stand for a medium or a light master. */
export const MEDIUM_PREFIX = 0xfd;

const WORD_COUNT = 2 ** 24 / 32;

/**
 * Packs one plugin's FormIDs after another's, going by nothing but the plugin itself. The result is a count, then that
 * many FormIDs which may be overrides, and then the object indexes of the rest, which are surely new records. Those
 * are the great majority and lie close together, so they form a bit set: pairs of a word's number and its 32 bits.
 */
export class FormIdPacker implements FormIdVisitor {
  readonly #bits = new Int32Array(WORD_COUNT);
  readonly #usedWords = new Int32Array(WORD_COUNT);
  #usedCount = 0;
  #listed = new Int32Array(1024);
  #listedCount = 0;
  #masterCount = 0;

  start(masterCount: number): void {
    this.#masterCount = masterCount;
  }

  visit(ids: Int32Array, count: number): void {
    const most = this.#listedCount + count;
    if (most > this.#listed.length) this.#listed = grown(this.#listed, 2 * most);
    const bits = this.#bits;
    const masterCount = this.#masterCount;
    for (let i = 0; i < count; i++) {
      const id = ids[i] as number;
      const prefix = id >>> 24;
      if (prefix < masterCount || prefix >= MEDIUM_PREFIX) {
        this.#listed[this.#listedCount++] = id;
        continue;
      }
      const word = (id & 0xffffff) >>> 5;
      const held = bits[word] as number;
      if (held === 0) this.#usedWords[this.#usedCount++] = word;
      bits[word] = held | (1 << id);
    }
  }

  finish(): Int32Array {
    const packed = new Int32Array(1 + this.#listedCount + 2 * this.#usedCount);
    packed[0] = this.#listedCount;
    packed.set(this.#listed.subarray(0, this.#listedCount), 1);
    for (let i = 0, at = 1 + this.#listedCount; i < this.#usedCount; i++) {
      const word = this.#usedWords[i] as number;
      packed[at++] = word;
      packed[at++] = this.#bits[word] as number;
      this.#bits[word] = 0;
    }
    this.#listedCount = 0;
    this.#usedCount = 0;
    return packed;
  }
}
