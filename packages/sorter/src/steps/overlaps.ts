import { BitSet } from '../graph/bit-set.js';
import type { OverlapLink } from '../link.js';
import { SharedItems } from './shared-items.js';
import type { Tier } from './split-into-tiers.js';

/** Says, for one plugin at a time, which plugins it overlaps and which of each pair should load first. */
export class Overlaps {
  /** Each node's index in name order. */
  readonly nameRank: Int32Array;
  readonly #tier: Tier;
  readonly #index: Record<OverlapLink['of'], SharedItems>;
  readonly #counts: Record<OverlapLink['of'], Float64Array>;
  readonly #partners: Record<OverlapLink['of'], BitSet>;
  #focus = -1;

  constructor(tier: Tier) {
    const { plugins } = tier;
    const assets = new SharedItems(plugins.map((plugin) => plugin.assets));
    this.#tier = tier;
    this.#index = { records: new SharedItems(plugins.map((plugin) => plugin.records)), assets };
    this.#counts = {
      records: Float64Array.from(plugins, (plugin) => plugin.overrides ?? plugin.records?.length ?? 0),
      assets: Float64Array.from(plugins, (plugin, node) => plugin.assetCount ?? assets.distinctCounts[node]!),
    };
    this.#partners = { records: new BitSet(plugins.length), assets: new BitSet(plugins.length) };
    this.nameRank = new Int32Array(plugins.length);
    tier.byName.forEach((node, rank) => {
      this.nameRank[node] = rank;
    });
  }

  /** A pair is skipped if the first of them by name has no overrides and no assets. */
  makesOffers(node: number): boolean {
    return this.#counts.records[node]! > 0 || this.#counts.assets[node]! > 0;
  }

  /** Fills `result` with the plugins that overlap this one, which becomes the subject of `lead` and `linkFrom`. */
  focusOn(node: number, result: BitSet): BitSet {
    const { records, assets } = this.#partners;
    if (node !== this.#focus) {
      this.#focus = node;
      this.#index.records.partnersOf(node, records);
      this.#index.assets.partnersOf(node, assets);
    }
    return result.copy(records).unite(assets);
  }

  /** Positive if the subject is offered before `other`, negative if after it, and 0 if there is no offer. */
  lead(other: number): number {
    const node = this.#focus;
    if (!this.makesOffers(this.nameRank[node]! < this.nameRank[other]! ? node : other)) return 0;
    const { records, assets } = this.#counts;
    if (this.#isDecidedByRecords(other)) return records[node]! - records[other]!;
    return this.#partners.assets.has(other) ? assets[node]! - assets[other]! : 0;
  }

  /** The rule that offers `earlier` before the subject. */
  linkFrom(earlier: number): OverlapLink {
    const later = this.#focus;
    const of = this.#isDecidedByRecords(earlier) ? 'records' : 'assets';
    return {
      kind: 'overlap',
      earlier: this.#tier.plugins[earlier]!.name,
      later: this.#tier.plugins[later]!.name,
      of,
      shared: this.#index[of].countShared(earlier, later),
      earlierCount: this.#counts[of][earlier]!,
      laterCount: this.#counts[of][later]!,
    };
  }

  #isDecidedByRecords(other: number): boolean {
    return this.#partners.records.has(other) && this.#counts.records[other] !== this.#counts.records[this.#focus];
  }
}
