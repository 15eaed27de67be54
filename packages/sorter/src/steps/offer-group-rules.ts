import type { BitSet } from '../graph/bit-set.js';
import type { Reachability } from '../graph/reachability.js';
import type { GroupGraph } from '../groups/group-graph.js';
import { forEachGroupOffer } from './group-offers.js';
import type { Tier } from './split-into-tiers.js';

/** For each plugin that lost a group rule, the plugins that it should have preceded. */
export type DroppedRules = ReadonlyMap<number, BitSet>;

export function offerGroupRules(order: Reachability, tier: Tier, groups: GroupGraph): DroppedRules {
  const dropped = new Map<number, BitSet>();
  const targets = order.createSet();
  const contestedSources = order.createSet();
  const contestedTargets = order.createSet();
  const chosen = order.createSet();
  const source = order.createSet();

  forEachGroupOffer(groups, tier, (sources, group) => {
    targets.clear().addRange(tier.groupStart[group]!, tier.groupEnd[group]!);

    // An offer can only fail, or make another fail, if its source follows a target and its target precedes
    // a source. All the others are accepted whatever their order, so they go in bulk.
    order.coverDescendants(targets, contestedSources);
    contestedSources.intersect(sources);
    order.connect(chosen.copy(sources).subtract(contestedSources), targets);
    if (contestedSources.isEmpty()) return;
    order.coverAncestors(contestedSources, contestedTargets);
    contestedTargets.intersect(targets);
    order.connect(contestedSources, targets.subtract(contestedTargets));

    // Node order is path order and then name order, which is the order of the offers.
    for (const node of contestedSources.items()) {
      const lost = chosen.copy(contestedTargets).intersect(order.ancestors[node]!);
      if (!lost.isEmpty()) dropped.set(node, (dropped.get(node) ?? order.createSet()).unite(lost));
      chosen.copy(contestedTargets).subtract(order.ancestors[node]!).subtract(order.descendants[node]!);
      order.connect(source.clear().add(node), chosen);
    }
  });
  return dropped;
}
