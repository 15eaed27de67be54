import type { GraphView, GroupView, LinkView } from '@loadstone/core/workbench';
import type { Edge, Node } from '@xyflow/react';
import type { Folding } from './fold-ranks.js';
import { NODE_HEIGHT, NODE_WIDTH } from './rank-groups.js';
import { traceLink } from './trace-link.js';

export type GroupFlowNode = Node<{ group: GroupView; heading: 1 | -1; first: boolean }, 'group-box'>;
export type LinkFlowEdge = Edge<{ link: LinkView; path: string }, 'link'>;

const SIZE = { width: NODE_WIDTH, height: NODE_HEIGHT };

/** React Flow puts IDs in selectors, where a name's quotes would break them. */
export function idOf(name: string): string {
  return `group-${Array.from(name, (character) => character.codePointAt(0)?.toString(36)).join('_')}`;
}

export function toNodes({ groups }: GraphView, { spots }: Folding): GroupFlowNode[] {
  return groups.map((group, index) => {
    const { x = 0, y = 0, heading = 1 } = spots[index] ?? {};
    return {
      id: idOf(group.name),
      type: 'group-box',
      position: { x: x - NODE_WIDTH / 2, y: y - NODE_HEIGHT / 2 },
      ...SIZE,
      measured: SIZE,
      data: { group, heading, first: index === 0 },
    };
  });
}

export function toEdges({ links }: GraphView, { routes, spots }: Folding): LinkFlowEdge[] {
  return links.slice(0, routes.length).map((link, index) => ({
    id: `${idOf(link.earlier)}-${idOf(link.later)}`,
    type: 'link',
    source: idOf(link.earlier),
    target: idOf(link.later),
    ariaLabel: `${link.later} loads after ${link.earlier} (${link.owner} link)`,
    data: { link, path: traceLink(routes[index] ?? [], spots) },
  }));
}
