import { BitSet } from '../graph/bit-set.js';
import { numberRepeatedValues } from './number-repeated-values.js';

/** The sum up to and including each count, and then the last sum again. */
function runningTotals(counts: Int32Array): Int32Array {
  const totals = new Int32Array(counts.length + 1);
  totals.set(counts);
  for (let i = 1; i < totals.length; i++) totals[i]! += totals[i - 1]!;
  return totals;
}

/** An index from records, or assets, to the plugins that hold them. */
export class SharedItems {
  /** How many different items each plugin holds. */
  readonly distinctCounts: Int32Array;
  /** Every plugin's items in turn. Most unshared ones are left out. */
  readonly #items: Int32Array;
  readonly #itemsStart: Int32Array;
  /** Every item's holders in turn. */
  readonly #holders: Int32Array;
  readonly #holdersStart: Int32Array;
  /** The holders of items so common that uniting a set beats walking the list. */
  readonly #crowds = new Map<number, BitSet>();

  constructor(lists: readonly (ArrayLike<number> | undefined)[]) {
    const { ids, starts, holderCounts, distinctCounts } = numberRepeatedValues(lists);
    this.#items = ids;
    this.#itemsStart = starts;
    this.distinctCounts = distinctCounts;
    // Each item starts out at its end, and listing its holders winds that back.
    this.#holdersStart = runningTotals(holderCounts);
    this.#holders = new Int32Array(starts[lists.length]!);
    for (let plugin = 0; plugin < lists.length; plugin++) this.#listAsHolder(plugin);
  }

  /** Fills `result` with the plugins that share an item with this one. It may hold the plugin itself. */
  partnersOf(plugin: number, result: BitSet): BitSet {
    const items = this.#items;
    const starts = this.#holdersStart;
    const crowdSize = Math.max(32, result.words.length);
    result.clear();
    for (let i = this.#itemsStart[plugin]!, end = this.#itemsStart[plugin + 1]!; i < end; i++) {
      const item = items[i]!;
      const holders = starts[item + 1]! - starts[item]!;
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
      this.#holders.subarray(this.#holdersStart[item], this.#holdersStart[item + 1]).includes(other);
    return itemsOf(few).filter(holds).length;
  }

  #listAsHolder(plugin: number): void {
    const items = this.#items;
    const starts = this.#holdersStart;
    const holders = this.#holders;
    for (let i = this.#itemsStart[plugin]!, end = this.#itemsStart[plugin + 1]!; i < end; i++)
      holders[--starts[items[i]!]!] = plugin;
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
