import type { BitSet } from '../graph/bit-set.js';
import { Reachability } from '../graph/reachability.js';
import type { GroupGraph } from '../groups/group-graph.js';
import { forEachGroupOffer } from '../steps/group-offers.js';
import { offerOverlapRules } from '../steps/offer-overlap-rules.js';
import { Overlaps } from '../steps/overlaps.js';
import type { Rules } from '../steps/read-rules.js';
import { hardSuccessors, type Tier } from '../steps/split-into-tiers.js';
import { type Demand, type Moment, OfferHistory } from './offer-history.js';

/**
 * Goes through a tier's offers as a sort would, but settles each the way the wanted order has it. An offer against
 * that order, with nothing yet to beat it, leaves a demand. Rules that meet those demands beat every other such offer too.
 */
export class DemandFinder {
  readonly demands: Demand[] = [];
  readonly history: OfferHistory;
  readonly #tier: Tier;
  readonly #order: Reachability;
  readonly #overlaps: Overlaps;

  constructor(rules: Rules, tier: Tier) {
    this.#tier = tier;
    this.#order = new Reachability(hardSuccessors(rules, tier));
    this.#overlaps = new Overlaps(tier);
    this.history = new OfferHistory(tier, this.#overlaps);
  }

  settleGroupOffers(groups: GroupGraph): void {
    const { groupStart, groupEnd } = this.#tier;
    const { wanted, place } = this.history;
    const below = this.#order.createSet();

    forEachGroupOffer(groups, this.#tier, (offered, group) => {
      const { entry, sources } = this.history.enterGroup(groupStart[group]!, offered);
      below.clear().addRange(groupStart[group]!, groupEnd[group]!);
      const targets = below.items().sort((a, b) => place[a]! - place[b]!);
      let passed = 0;
      const targetsAbove = wanted.map((node) => (below.has(node) ? passed++ : passed));
      /** The sources, by how many targets are above them. */
      const sourcesUnder: number[][] = [];
      for (const source of sources.items()) {
        const above = targetsAbove[place[source]!]!;
        if (above > 0) this.#demandBefore(targets, above, { kind: 'group', entry, source });
        sourcesUnder[above] ??= [];
        sourcesUnder[above]!.push(source);
      }
      // The other offers are accepted late, to go in bulk. At worst that leaves a demand which needs no rule.
      this.#acceptBetween(sourcesUnder, targets, 0, targets.length);
    });
  }

  settleOverlapOffers(onTurn: (share: number) => void): void {
    const { nameRank } = this.#overlaps;
    const { place } = this.history;
    offerOverlapRules(this.#order, this.#tier, this.#overlaps, (first, second, isOffered) => {
      const isWanted = place[first]! < place[second]!;
      if (isWanted !== isOffered) {
        const moment = { kind: 'overlap', first: nameRank[first]!, second: nameRank[second]! } as const;
        this.demands.push({ earlier: isWanted ? first : second, later: isWanted ? second : first, moment });
      }
      onTurn(nameRank[first]! / nameRank.length);
      return isWanted;
    });
  }

  /**
   * Makes the ties break from the order `current` to the wanted one. Each plugin is put just before the first
   * listed one that it is forced to precede, so that must be the next of them in the wanted order.
   */
  settleTies(current: readonly number[]): void {
    const { wanted, place } = this.history;
    const moment = { kind: 'overlap', first: wanted.length, second: 0 } as const;
    const listed = this.#order.createSet();
    for (const node of current) {
      const next = wanted[listed.next(place[node]!)];
      if (next !== undefined && !this.#order.forces(node, next))
        this.demands.push({ earlier: node, later: next, moment });
      listed.add(place[node]!);
    }
  }

  /** Puts each source before the targets below it, from `low` up to `high`. By halves, so a target is in few steps. */
  #acceptBetween(sourcesUnder: readonly number[][], targets: readonly number[], low: number, high: number): void {
    if (low >= high) return;
    const middle = (low + high) >>> 1;
    const sources = sourcesUnder.slice(low, middle + 1).flat();
    if (sources.length > 0) {
      const [from, to] = [this.#order.createSet(), this.#order.createSet()];
      for (const source of sources) from.add(source);
      for (let i = middle; i < high; i++) to.add(targets[i]!);
      this.#order.connect(from, to);
      this.#acceptBetween(sourcesUnder, targets, low, middle);
    }
    this.#acceptBetween(sourcesUnder, targets, middle + 1, high);
  }

  /** Demands the first `count` targets before the moment's source. Nearest first, as the others may follow from those. */
  #demandBefore(targets: readonly number[], count: number, moment: Moment & { kind: 'group' }): void {
    const order = this.#order;
    const { source } = moment;
    let known = order.ancestors[source]!;
    let demanded: BitSet | undefined;
    for (let i = count - 1; i >= 0; i--) {
      const target = targets[i]!;
      if (known.has(target)) continue;
      this.demands.push({ earlier: target, later: source, moment });
      if (!demanded) [demanded, known] = [order.createSet(), order.createSet().copy(known)];
      demanded.add(target);
      known.unite(order.ancestors[target]!);
    }
    if (demanded) order.connect(demanded, order.createSet().add(source));
  }
}
