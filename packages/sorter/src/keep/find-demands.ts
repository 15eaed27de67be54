import { BitSet } from '../graph/bit-set.js';
import { Reachability } from '../graph/reachability.js';
import type { GroupGraph } from '../groups/group-graph.js';
import { forEachGroupOffer } from '../steps/group-offers.js';
import { offerOverlapRules } from '../steps/offer-overlap-rules.js';
import { Overlaps } from '../steps/overlaps.js';
import type { Rules } from '../steps/read-rules.js';
import { hardSuccessors, type Tier } from '../steps/split-into-tiers.js';
import { type Demand, OfferHistory } from './offer-history.js';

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
    const { place } = this.history;
    const order = this.#order;
    const [members, chosen, known, subject] = BitSet.matrix(4, order.size) as [BitSet, BitSet, BitSet, BitSet];

    forEachGroupOffer(groups, this.#tier, (offered, group) => {
      const { entry, sources } = this.history.enterGroup(groupStart[group]!, offered);
      members.clear().addRange(groupStart[group]!, groupEnd[group]!);
      const targets = members.items().sort((a, b) => place[a]! - place[b]!);
      const misplaced = sources.items().filter((source) => place[source]! > place[targets[0]!]!);

      // A source above the whole group lies on no path from one of its members, so its turn does not matter.
      chosen.copy(sources);
      for (const source of misplaced) chosen.delete(source);
      order.connect(chosen, members);

      for (const source of misplaced) {
        const moment = { kind: 'group', entry, source } as const;
        subject.clear().add(source);
        known.copy(order.ancestors[source]!);
        chosen.clear();
        // Nearest first, as the farther ones may follow from those.
        for (let i = targets.length - 1; i >= 0; i--) {
          const target = targets[i]!;
          if (place[target]! > place[source]! || known.has(target)) continue;
          this.demands.push({ earlier: target, later: source, moment });
          chosen.add(target);
          known.unite(order.ancestors[target]!).add(target);
        }
        order.connect(chosen, subject);
        order.connect(subject, chosen.copy(members).subtract(known).subtract(order.descendants[source]!));
      }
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
}
