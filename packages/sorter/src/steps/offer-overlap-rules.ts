import { Pivot } from '../graph/pivot.js';
import type { Reachability } from '../graph/reachability.js';
import type { Overlaps } from './overlaps.js';
import type { Tier } from './split-into-tiers.js';

/** Hears of each offer that nothing forces either way, and says whether `first` is to load before `second`. */
export type Referee = (first: number, second: number, isFirstOffered: boolean) => boolean;

/** Takes the pairs in name order. Without a `referee`, an offer that can be accepted is. */
export function offerOverlapRules(order: Reachability, tier: Tier, overlaps: Overlaps, referee?: Referee): void {
  const pivot = new Pivot(order);
  const laterByName = order.createSet().addRange(0, order.size);
  const partners = order.createSet();
  const ranks = new Int32Array(order.size);

  const offerPairsOf = (node: number): void => {
    overlaps
      .focusOn(node, partners)
      .intersect(laterByName)
      .subtract(order.ancestors[node]!)
      .subtract(order.descendants[node]!);
    let count = 0;
    for (let other = partners.next(0); other >= 0; other = partners.next(other + 1)) {
      if (overlaps.lead(other) !== 0) ranks[count++] = overlaps.nameRank[other]!;
    }
    if (count === 0) return;
    pivot.moveTo(node);
    ranks.subarray(0, count).sort();
    for (let i = 0; i < count; i++) {
      const other = tier.byName[ranks[i]!]!;
      if (pivot.hasPlaced(other)) continue;
      const isOffered = overlaps.lead(other) > 0;
      if (referee ? referee(node, other, isOffered) : isOffered) pivot.putAfter(other);
      else pivot.putBefore(other);
    }
  };

  for (const node of tier.byName) {
    laterByName.delete(node);
    if (overlaps.makesOffers(node)) offerPairsOf(node);
  }
  pivot.finish();
}
