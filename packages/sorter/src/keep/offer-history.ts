import { BitSet } from '../graph/bit-set.js';
import type { Overlaps } from '../steps/overlaps.js';
import type { Tier } from '../steps/split-into-tiers.js';

/** A point in the sequence of offers. Only the offers before it count as made. */
export type Moment =
  /** On the `entry`th entry into a group, when the turn has come to the node `source`. */
  | { readonly kind: 'group'; readonly entry: number; readonly source: number }
  /** When the turn has come to the pair with these ranks by name. */
  | { readonly kind: 'overlap'; readonly first: number; readonly second: number };

/** A pair in the wanted order that must be forced by `moment`, or else the sort will put it the other way round. */
export interface Demand {
  readonly earlier: number;
  readonly later: number;
  readonly moment: Moment;
}

interface GroupEntry {
  readonly entry: number;
  readonly sources: BitSet;
}

/**
 * When each offer in a tier is made. While the wanted order is kept, every offer that agrees with it is accepted,
 * so what is forced at any moment can be worked out without replaying the sort.
 */
export class OfferHistory {
  /** The nodes in the wanted order, which is the order of the tier's positions. */
  readonly wanted: Int32Array;
  /** Each node's index in `wanted`. */
  readonly place: Int32Array;
  readonly #byName: readonly number[];
  readonly #overlaps: Overlaps;
  /** For each node, the entries into its group. The nodes of a group share one list. */
  readonly #entriesInto: GroupEntry[][] = [];
  readonly #overlapSources: BitSet[] = [];
  readonly #reached: BitSet;
  readonly #taken: BitSet;
  readonly #sources: BitSet;
  #entries = 0;

  constructor(tier: Tier, overlaps: Overlaps) {
    this.wanted = tier.nodeAt.filter((node) => node >= 0);
    this.place = new Int32Array(this.wanted.length);
    this.wanted.forEach((node, place) => {
      this.place[node] = place;
    });
    tier.groupStart.forEach((start, group) => {
      const entries: GroupEntry[] = [];
      for (let node = start; node < tier.groupEnd[group]!; node++) this.#entriesInto[node] = entries;
    });
    this.#byName = tier.byName;
    this.#overlaps = overlaps;
    this.#reached = this.#createSet();
    this.#taken = this.#createSet();
    this.#sources = this.#createSet();
  }

  /** Notes that `sources` are offered before the group of `member`. Gives the entry's number, and those not offered before. */
  enterGroup(member: number, sources: BitSet): GroupEntry {
    const entries = this.#entriesInto[member]!;
    const entry = { entry: this.#entries++, sources: this.#createSet().copy(sources) };
    for (const earlier of entries) entry.sources.subtract(earlier.sources);
    if (!entry.sources.isEmpty()) entries.push(entry);
    return entry;
  }

  /**
   * Whether the hard rules, given as each node's `predecessors`, and the offers made by then meet a demand. It sweeps
   * the wanted order backwards, so an offer against that order marks only a node already passed, and does no harm.
   */
  meets({ earlier, later, moment }: Demand, predecessors: readonly (readonly number[])[]): boolean {
    const { wanted, place } = this;
    const reached = this.#reached.clear().add(later);
    const groupsSeen = new Set<GroupEntry[]>();
    if (moment.kind === 'overlap') this.#firstByName(moment.first, this.#taken);
    for (let at = place[later]!; at > place[earlier]! && !reached.has(earlier); at--) {
      const node = wanted[at]!;
      if (!reached.has(node)) continue;
      for (const other of predecessors[node]!) reached.add(other);
      const entries = this.#entriesInto[node]!;
      if (!groupsSeen.has(entries)) this.#followGroupOffers(entries, moment);
      groupsSeen.add(entries);
      if (moment.kind === 'overlap') this.#followOverlapOffers(node, moment);
    }
    return reached.has(earlier);
  }

  #createSet(): BitSet {
    return new BitSet(this.wanted.length);
  }

  #firstByName(count: number, result: BitSet): BitSet {
    result.clear();
    for (let rank = 0; rank < count; rank++) result.add(this.#byName[rank]!);
    return result;
  }

  #followGroupOffers(entries: readonly GroupEntry[], moment: Moment): void {
    for (const { entry, sources } of entries) {
      if (moment.kind === 'overlap' || entry < moment.entry) this.#reached.unite(sources);
      else if (entry === moment.entry) this.#reached.uniteBelow(sources, moment.source);
    }
  }

  #followOverlapOffers(node: number, { first, second }: Moment & { kind: 'overlap' }): void {
    const overlaps = this.#overlaps;
    this.#overlapSources[node] ??= overlaps.offeredBefore(node, this.#createSet());
    const sources = this.#overlapSources[node];
    const rank = overlaps.nameRank[node]!;
    if (rank < first) {
      this.#reached.unite(sources);
    } else if (rank === first) {
      this.#reached.uniteShared(sources, this.#firstByName(second, this.#sources));
    } else {
      this.#reached.uniteShared(sources, this.#taken);
      const subject = this.#byName[first]!;
      if (rank < second && sources.has(subject)) this.#reached.add(subject);
    }
  }
}
