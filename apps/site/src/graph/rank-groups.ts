import { Graph, layout } from '@dagrejs/dagre';
import type { GroupPair } from '@loadstone/core';

export const NODE_WIDTH = 148;
export const NODE_HEIGHT = 40;

/** Past these, dagre takes seconds and the picture is a tangle, so the groups are only listed. */
const MOST_GROUPS = 300;
const MOST_LINKS = 600;

/** A place on one unbroken left-to-right line: which step along it, and how many pixels down. */
export interface Slot {
  readonly rank: number;
  readonly offset: number;
}

export interface Ranking {
  /** Index for index with the groups. A group without links has none. */
  readonly slots: readonly (Slot | undefined)[];
  /** Index for index with the links: a slot in each rank from the earlier group to the later. */
  readonly routes: readonly (readonly Slot[])[];
  readonly tooLarge: boolean;
}

/** Lets dagre put groups in ranks, and find lanes for the links that skip ranks. */
export function rankGroups(names: readonly string[], links: readonly GroupPair[]): Ranking {
  if (names.length > MOST_GROUPS || links.length > MOST_LINKS) return { slots: [], routes: [], tooLarge: true };

  // dagre keeps nodes in plain objects, where a name such as `__proto__` would go astray.
  const ids = new Map(names.map((name, index) => [name, `group-${index}`]));
  const ends = links.map(({ earlier, later }) => [ids.get(earlier) ?? '', ids.get(later) ?? ''] as const);
  const linked = new Set(ends.flat());
  const graph = new Graph();
  graph.setGraph({ rankdir: 'LR', nodesep: 16, edgesep: 12, ranksep: 20, align: 'UL' });
  for (const id of ids.values()) if (linked.has(id)) graph.setNode(id, { width: NODE_WIDTH, height: NODE_HEIGHT });
  for (const [from, to] of ends) if (from !== to) graph.setEdge(from, to, {});
  if (linked.size > 0) layout(graph);

  const columns = [...new Set(Array.from(linked, (id): number => graph.node(id).x))].sort((a, b) => a - b);
  const slotAt = ({ x, y }: { x: number; y: number }): Slot => ({ rank: columns.indexOf(x), offset: y });
  const routes = ends.map(([from, to]) => {
    const bends: Slot[] = from === to ? [] : graph.edge(from, to).points.slice(1, -1).map(slotAt);
    return [slotAt(graph.node(from)), ...bends.filter(({ rank }) => rank >= 0), slotAt(graph.node(to))];
  });
  const slots = Array.from(ids.values(), (id) => (linked.has(id) ? slotAt(graph.node(id)) : undefined));
  return { slots, routes, tooLarge: false };
}
