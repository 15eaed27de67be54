import { BitSet } from '../graph/bit-set.js';
import { numberRepeatedValues } from './number-repeated-values.js';

/** An index from records, or assets, to the plugins that hold them. */
export class SharedItems {
  /** How many different items each plugin holds. */
  readonly distinctCounts: Int32Array;
  /** Every plugin's items in turn, with -1 for a repeat. Most unshared ones are left out. */
  readonly #items: Int32Array;
  readonly #itemsStart: Int32Array;
  /** Every item's holders in turn. */
  readonly #holders: Int32Array;
  readonly #holdersStart: Int32Array;
  /** The holders of items so common that uniting a set beats walking the list. */
  readonly #crowds = new Map<number, BitSet>();

  constructor(lists: readonly (ArrayLike<number> | undefined)[]) {
    const { ids, starts, count } = numberRepeatedValues(lists);
    this.#items = ids;
    this.#itemsStart = starts;
    this.distinctCounts = Int32Array.from(lists, (list) => list?.length ?? 0);
    this.#holdersStart = this.#countHolders(count);
    this.#holders = this.#listHolders();
  }

  /** Fills `result` with the plugins that share an item with this one. It may hold the plugin itself. */
  partnersOf(plugin: number, result: BitSet): BitSet {
    const items = this.#items;
    const starts = this.#holdersStart;
    const crowdSize = Math.max(32, result.words.length);
    result.clear();
    for (let i = this.#itemsStart[plugin]!, end = this.#itemsStart[plugin + 1]!; i < end; i++) {
      const item = items[i]!;
      const holders = item < 0 ? 0 : starts[item + 1]! - starts[item]!;
      if (holders > crowdSize) result.unite(this.#crowd(item));
      else if (holders > 1) this.#addHolders(item, result);
    }
    return result;
  }

  countShared(a: number, b: number): number {
    const itemsOf = (plugin: number): Int32Array =>
      this.#items.subarray(this.#itemsStart[plugin], this.#itemsStart[plugin + 1]);
    const [few, other] = itemsOf(a).length < itemsOf(b).length ? [a, b] : [b, a];
    const holds = (item: number): boolean =>
      item >= 0 && this.#holders.subarray(this.#holdersStart[item], this.#holdersStart[item + 1]).includes(other);
    return itemsOf(few).filter(holds).length;
  }

  /** Blanks out repeats, and gives the end of each item's holders, which `#listHolders` winds back. */
  #countHolders(count: number): Int32Array {
    const items = this.#items;
    const ends = new Int32Array(count + 1);
    const lastHolder = new Int32Array(count).fill(-1);
    for (let i = 0, plugin = 0; i < items.length; i++) {
      while (i >= this.#itemsStart[plugin + 1]!) plugin++;
      const item = items[i]!;
      if (lastHolder[item] === plugin) {
        items[i] = -1;
        this.distinctCounts[plugin]!--;
      } else {
        lastHolder[item] = plugin;
        ends[item]!++;
      }
    }
    for (let item = 1; item <= count; item++) ends[item]! += ends[item - 1]!;
    return ends;
  }

  #listHolders(): Int32Array {
    const items = this.#items;
    const holders = new Int32Array(items.length);
    for (let i = 0, plugin = 0; i < items.length; i++) {
      while (i >= this.#itemsStart[plugin + 1]!) plugin++;
      if (items[i]! >= 0) holders[--this.#holdersStart[items[i]!]!] = plugin;
    }
    return holders;
  }

  #addHolders(item: number, result: BitSet): BitSet {
    for (let h = this.#holdersStart[item]!, end = this.#holdersStart[item + 1]!; h < end; h++)
      result.add(this.#holders[h]!);
    return result;
  }

  #crowd(item: number): BitSet {
    let crowd = this.#crowds.get(item);
    if (!crowd) {
      crowd = this.#addHolders(item, new BitSet(this.distinctCounts.length));
      this.#crowds.set(item, crowd);
    }
    return crowd;
  }
}
