import type { BitSet } from '../graph/bit-set.js';
import { Reachability } from '../graph/reachability.js';
import type { GroupGraph } from '../groups/group-graph.js';
import { forEachGroupOffer } from '../steps/group-offers.js';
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
  /** The node whose offers are being settled, what is forced around it, and which of that is new. */
  #subject = -1;
  readonly #before: BitSet;
  readonly #after: BitSet;
  readonly #newlyBefore: BitSet;
  readonly #newlyAfter: BitSet;

  constructor(rules: Rules, tier: Tier) {
    const order = new Reachability(hardSuccessors(rules, tier));
    this.#tier = tier;
    this.#order = order;
    this.#overlaps = new Overlaps(tier);
    this.history = new OfferHistory(tier, this.#overlaps, () => order.createSet());
    this.#before = order.createSet();
    this.#after = order.createSet();
    this.#newlyBefore = order.createSet();
    this.#newlyAfter = order.createSet();
  }

  settleGroupOffers(groups: GroupGraph): void {
    const { groupStart, groupEnd } = this.#tier;
    const { place } = this.history;
    const order = this.#order;
    forEachGroupOffer(groups, this.#tier, (offered, group) => {
      const { entry, sources } = this.history.enterGroup(groupStart[group]!, offered);
      const members = order.createSet().addRange(groupStart[group]!, groupEnd[group]!);
      const targets = members.items().sort((a, b) => place[a]! - place[b]!);
      const misplaced = sources.items().filter((source) => place[source]! > place[targets[0]!]!);

      // A source above the whole group lies on no path from one of its members, so its turn does not matter.
      const wellPlaced = order.createSet().copy(sources);
      for (const source of misplaced) wellPlaced.delete(source);
      order.connect(wellPlaced, members);

      for (const source of misplaced) {
        const moment = { kind: 'group', entry, source } as const;
        const above = targets.findLastIndex((target) => place[target]! < place[source]!);
        this.#settleAround(source, () => {
          // Nearest first, as the farther ones may follow from those.
          for (let i = above; i >= 0; i--) this.#settle(targets[i]!, moment);
          for (let i = above + 1; i < targets.length; i++) this.#settle(targets[i]!);
        });
      }
    });
  }

  settleOverlapOffers(onTurn: (share: number) => void): void {
    const overlaps = this.#overlaps;
    const { byName } = this.#tier;
    const { place } = this.history;
    byName.forEach((node, first) => {
      onTurn(first / byName.length);
      const ranks = overlaps.undecidedOffers(node, this.#order);
      if (ranks.length === 0) return;
      this.#settleAround(node, () => {
        for (const second of ranks) {
          const other = byName[second]!;
          const isAgainst = overlaps.lead(other) > 0 !== place[node]! < place[other]!;
          this.#settle(other, isAgainst ? { kind: 'overlap', first, second } : undefined);
        }
      });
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
        this.#settleAround(node, () => this.#settle(next, moment));
      listed.add(place[node]!);
    }
  }

  /** All of one plugin's offers pass through it, so its own two rows decide them and the matrices can wait. */
  #settleAround(node: number, settleOffers: () => void): void {
    const order = this.#order;
    this.#subject = node;
    this.#before.copy(order.ancestors[node]!);
    this.#after.copy(order.descendants[node]!);
    this.#newlyBefore.clear();
    this.#newlyAfter.clear();
    settleOffers();
    const subject = this.#before.clear().add(node);
    order.connect(subject, this.#newlyAfter);
    order.connect(this.#newlyBefore, subject);
  }

  /** Forces the subject and `other` into the wanted order. `against` is when an offer wants the opposite. */
  #settle(other: number, against?: Moment): void {
    if (this.#before.has(other) || this.#after.has(other)) return;
    const subject = this.#subject;
    if (this.history.place[other]! < this.history.place[subject]!) {
      this.#newlyBefore.add(other);
      this.#before.unite(this.#order.ancestors[other]!);
      if (against) this.demands.push({ earlier: other, later: subject, moment: against });
    } else {
      this.#newlyAfter.add(other);
      this.#after.unite(this.#order.descendants[other]!);
      if (against) this.demands.push({ earlier: subject, later: other, moment: against });
    }
  }
}
