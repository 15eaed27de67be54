import { isUserLink, type MetadataLink } from '../link.js';
import type { GroupGraph } from './group-graph.js';

/** As in LOOT, the path with the most user links wins, since those are the ones its reader can change. */
const USER_LINK_COST = -1_000_000;

/** The links that put one group before another, or `undefined` if none do. */
export function groupPath(graph: GroupGraph, from: number, to: number): MetadataLink[] | undefined {
  const best = new Map<number, { cost: number; previous?: number; link?: MetadataLink }>([[from, { cost: 0 }]]);
  for (let rank = graph.rank[from]!; rank < graph.rank[to]!; rank++) {
    const group = graph.loadOrder[rank]!;
    const reached = best.get(group);
    if (!reached) continue;
    for (const next of graph.successors[group]!) {
      if (graph.rank[next]! <= rank) continue;
      const link = graph.rulesBetween(group, next).at(-1)!;
      const cost = reached.cost + (isUserLink(link) ? USER_LINK_COST : 1);
      if (cost < (best.get(next)?.cost ?? Infinity)) best.set(next, { cost, previous: group, link });
    }
  }
  if (!best.has(to)) return undefined;
  const path: MetadataLink[] = [];
  for (let step = best.get(to); step?.link; step = best.get(step.previous!)) path.push(step.link);
  return path.reverse();
}
