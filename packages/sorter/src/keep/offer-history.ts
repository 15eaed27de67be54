import { BitSet } from '../graph/bit-set.js';
import { Prefixes } from '../graph/prefixes.js';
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
  /** The same, by their places. */
  readonly places: BitSet;
}

/**
 * When each offer in a tier is made. While the wanted order is kept, every offer that agrees with it is accepted,
 * so what is forced at any moment can be worked out without replaying the sort. Its sets hold places in the
 * wanted order, so that a question about two plugins touches only the words between them.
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
  readonly #overlapSources: (BitSet | undefined)[];
  readonly #firstNodes: Prefixes;
  readonly #firstByName: Prefixes;
  readonly #none: BitSet;
  readonly #reached: BitSet;
  readonly #taken: BitSet;
  readonly #scratch: BitSet;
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
    this.#overlapSources = Array.from(this.wanted, () => undefined);
    this.#firstNodes = new Prefixes(this.place);
    this.#firstByName = new Prefixes(Int32Array.from(tier.byName, (node) => this.place[node]!));
    this.#none = this.#createSet();
    this.#reached = this.#createSet();
    this.#taken = this.#createSet();
    this.#scratch = this.#createSet();
  }

  /** Notes that `sources` are offered before the group of `member`. Gives the entry's number, and those not offered before. */
  enterGroup(member: number, sources: BitSet): GroupEntry {
    const entries = this.#entriesInto[member]!;
    const entry = { entry: this.#entries++, sources: this.#createSet().copy(sources), places: this.#createSet() };
    for (const earlier of entries) entry.sources.subtract(earlier.sources);
    entry.places.addRenumbered(entry.sources, entry.sources, this.place);
    if (!entry.sources.isEmpty()) entries.push(entry);
    return entry;
  }

  /**
   * Whether the hard rules, given as each node's `predecessors`, and the offers made by then meet a demand. It sweeps
   * the wanted order backwards, so an offer against that order marks only a node already passed, and does no harm.
   */
  meets({ earlier, later, moment }: Demand, predecessors: readonly (readonly number[])[]): boolean {
    const { wanted, place } = this;
    const goal = place[earlier]!;
    const reached = this.#reached.clear();
    const groupsSeen = new Set<GroupEntry[]>();
    if (moment.kind === 'overlap') this.#firstByName.take(moment.first, this.#taken);
    else this.#firstNodes.take(moment.source, this.#taken);
    for (let at = place[later]!; at > goal && !reached.has(goal); at = reached.lastOutside(this.#none, at - 1)) {
      const node = wanted[at]!;
      for (const other of predecessors[node]!) reached.add(place[other]!);
      const entries = this.#entriesInto[node]!;
      if (groupsSeen.size < groupsSeen.add(entries).size) this.#followGroupOffers(entries, moment, goal, at);
      if (moment.kind === 'overlap') this.#followOverlapOffers(node, moment, goal, at);
    }
    return reached.has(goal);
  }

  #createSet(): BitSet {
    return new BitSet(this.wanted.length);
  }

  #followGroupOffers(entries: readonly GroupEntry[], moment: Moment, goal: number, at: number): void {
    for (const { entry, places } of entries) {
      if (moment.kind === 'overlap' || entry < moment.entry) this.#reached.uniteShared(places, places, goal, at);
      else if (entry === moment.entry) this.#reached.uniteShared(places, this.#taken, goal, at);
    }
  }

  /** The places above a node whose plugins are offered before it for their overlaps. */
  #findOverlapSources(node: number): BitSet {
    const { place } = this;
    const overlaps = this.#overlaps;
    const sources = this.#createSet();
    const { words } = overlaps.focusOn(node, this.#scratch);
    const own = place[node]!;
    for (let w = 0; w < words.length; w++) {
      for (let word = words[w]!; word !== 0; word &= word - 1) {
        const other = w * 32 + 31 - Math.clz32(word & -word);
        if (place[other]! < own && overlaps.lead(other) < 0) sources.add(place[other]!);
      }
    }
    return sources;
  }

  #followOverlapOffers(node: number, { first, second }: Moment & { kind: 'overlap' }, goal: number, at: number): void {
    this.#overlapSources[at] ??= this.#findOverlapSources(node);
    const sources = this.#overlapSources[at];
    const rank = this.#overlaps.nameRank[node]!;
    if (rank < first) {
      this.#reached.uniteShared(sources, sources, goal, at);
    } else if (rank === first) {
      this.#reached.uniteShared(sources, this.#firstByName.take(second, this.#scratch), goal, at);
    } else {
      this.#reached.uniteShared(sources, this.#taken, goal, at);
      const subject = this.place[this.#byName[first]!]!;
      if (rank < second && sources.has(subject)) this.#reached.add(subject);
    }
  }
}
