import type { Reachability } from '../graph/reachability.js';
import { Overlaps } from './overlaps.js';
import type { Tier } from './split-into-tiers.js';

export function offerOverlapRules(order: Reachability, tier: Tier): Overlaps {
  const overlaps = new Overlaps(tier);
  const laterByName = order.createSet().addRange(0, order.size);
  const undecided = order.createSet();
  const subject = order.createSet();
  const before = order.createSet();
  const after = order.createSet();
  const newlyBefore = order.createSet();
  const newlyAfter = order.createSet();

  for (const node of tier.byName) {
    laterByName.delete(node);
    if (!overlaps.makesOffers(node)) continue;
    before.copy(order.ancestors[node]!);
    after.copy(order.descendants[node]!);
    const others = overlaps.focusOn(node, undecided).intersect(laterByName).subtract(before).subtract(after).items();
    const ranks = Int32Array.from(
      others.filter((other) => overlaps.lead(other) !== 0),
      (other) => overlaps.nameRank[other]!,
    );
    if (ranks.length === 0) continue;

    // All of one plugin's offers pass through it, so its own two rows decide them and the matrices can wait.
    newlyBefore.clear();
    newlyAfter.clear();
    for (const rank of ranks.sort()) {
      const other = tier.byName[rank]!;
      if (before.has(other) || after.has(other)) continue;
      if (overlaps.lead(other) > 0) {
        newlyAfter.add(other);
        after.unite(order.descendants[other]!);
      } else {
        newlyBefore.add(other);
        before.unite(order.ancestors[other]!);
      }
    }
    subject.clear().add(node);
    order.connect(subject, newlyAfter);
    order.connect(newlyBefore, subject);
  }
  return overlaps;
}
