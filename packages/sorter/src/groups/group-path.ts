import { isUserLink, type MetadataLink } from '../link.js';
import type { GroupGraph } from './group-graph.js';

/** As in LOOT, the path with the most user links wins, since those are the ones its reader can change. */
const USER_LINK_COST = -1_000_000;

type Steps = Map<number, { readonly cost: number; readonly previous?: number }>;

function cheapestSteps(graph: GroupGraph, from: number, to: number): Steps {
  const steps: Steps = new Map([[from, { cost: 0 }]]);
  for (let rank = graph.rank[from]!; rank < graph.rank[to]!; rank++) {
    const group = graph.loadOrder[rank]!;
    const reached = steps.get(group);
    if (!reached) continue;
    for (const next of graph.successors[group]!) {
      const cost = reached.cost + (graph.rulesBetween(group, next).some(isUserLink) ? USER_LINK_COST : 1);
      if (cost < (steps.get(next)?.cost ?? Infinity)) steps.set(next, { cost, previous: group });
    }
  }
  return steps;
}

/** Around a cycle no path is cheapest, so the shortest has to do. */
function fewestSteps(graph: GroupGraph, from: number): Steps {
  const steps: Steps = new Map([[from, { cost: 0 }]]);
  for (const [group, { cost }] of steps) {
    for (const next of graph.successors[group]!)
      if (!steps.has(next)) steps.set(next, { cost: cost + 1, previous: group });
  }
  return steps;
}

/** The links that put one group before another, or `undefined` if none do. */
export function groupPath(graph: GroupGraph, from: number, to: number): MetadataLink[] | undefined {
  const steps = graph.hasCycle ? fewestSteps(graph, from) : cheapestSteps(graph, from, to);
  if (!steps.has(to)) return undefined;
  const path: MetadataLink[] = [];
  for (let group = to; group !== from; group = steps.get(group)!.previous!) {
    path.push(graph.rulesBetween(steps.get(group)!.previous!, group).at(-1)!);
  }
  return path.reverse();
}
