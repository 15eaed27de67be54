import { BitSet } from '../graph/bit-set.js';
import type { GroupGraph } from '../groups/group-graph.js';
import { GroupWalker } from '../groups/group-walker.js';
import type { Tier } from './split-into-tiers.js';

/**
 * Calls `offer` for each group entered, in the order the rules prescribe, with the plugins to be offered before
 * that group's. `sources` is reused between calls. Sources whose offers have all been made are left out.
 */
export function forEachGroupOffer(
  graph: GroupGraph,
  tier: Tier,
  offer: (sources: BitSet, group: number) => void,
): void {
  const walker = new GroupWalker(graph.successors);
  const sources = new BitSet(tier.plugins.length);
  let sourceGroups = 0;
  const hasPlugins = (group: number): boolean => tier.groupEnd[group]! > tier.groupStart[group]!;
  const hasOffersLeft = graph.names.map((_, group) => group !== graph.defaultGroup && hasPlugins(group));
  const isSpentBelow = graph.names.map(() => false);

  const visitor = {
    enter(group: number): void {
      if (sourceGroups > 0 && hasPlugins(group)) offer(sources, group);
      if (!hasOffersLeft[group]) return;
      sources.addRange(tier.groupStart[group]!, tier.groupEnd[group]!);
      sourceGroups++;
    },
    leave(group: number, sawAllBelow: boolean): void {
      if (hasOffersLeft[group]) {
        sources.deleteRange(tier.groupStart[group]!, tier.groupEnd[group]!);
        sourceGroups--;
        hasOffersLeft[group] = !sawAllBelow;
      }
      isSpentBelow[group] = !hasOffersLeft[group] && graph.successors[group]!.every((next) => isSpentBelow[next]);
    },
  };

  if (hasOffersLeft.includes(true)) {
    for (const start of walker.startOrder()) if (!isSpentBelow[start]) walker.walk(start, visitor);
  }
  // `default` goes last, so that its plugins are the ones to give way.
  hasOffersLeft[graph.defaultGroup] = hasPlugins(graph.defaultGroup);
  walker.walk(graph.defaultGroup, visitor);
}
