import { compareNames } from '@loadstone/model';
import type { Successors } from '../graph/digraph.js';
import type { SortPlugin } from '../input.js';
import { TIER_NAMES } from './hard-rules.js';
import type { Rules } from './read-rules.js';

/**
 * Plugins that are sorted together. Its nodes are numbered by group in load order and then by name, so a
 * group is one run of bits and the rules mostly point from low numbers to high.
 */
export interface Tier {
  readonly plugins: readonly SortPlugin[];
  /** Each node's position in the current order. */
  readonly positions: readonly number[];
  /** The node at each current position; -1 for plugins of other tiers. */
  readonly nodeAt: Int32Array;
  /** The nodes in name order. */
  readonly byName: readonly number[];
  /** Each group's nodes, as a range. */
  readonly groupStart: Int32Array;
  readonly groupEnd: Int32Array;
}

/** The engine's own order is several times as quick, and differs only where a name has a surrogate. */
function sortNames(names: string[]): string[] {
  return /[\uD800-\uDFFF]/.test(names.join('')) ? names.sort(compareNames) : names.sort();
}

export function splitIntoTiers({ groups, hard, groupOf }: Rules): Tier[] {
  const { plugins } = hard;
  const named = sortNames(plugins.map(({ name }) => name)).map((name) => hard.indexOf(name)!);
  return TIER_NAMES.map((_, tier) => {
    const members = named.filter((position) => hard.tiers[position] === tier);
    const inGroups = groups.names.map((): number[] => []);
    for (const position of members) inGroups[groups.rank[groupOf[position]!]!]!.push(position);
    const positions = inGroups.flat();
    const nodeAt = new Int32Array(plugins.length).fill(-1);
    const groupStart = new Int32Array(groups.names.length);
    const groupEnd = new Int32Array(groups.names.length);
    positions.forEach((position, node) => {
      const group = groupOf[position]!;
      nodeAt[position] = node;
      if (groupEnd[group] === 0) groupStart[group] = node;
      groupEnd[group] = node + 1;
    });
    return {
      plugins: positions.map((position) => plugins[position]!),
      positions,
      nodeAt,
      byName: members.map((position) => nodeAt[position]!),
      groupStart,
      groupEnd,
    };
  });
}

/** The edges that start in a tier, between its own nodes. */
export function edgesIn(tier: Tier, successors: Successors): number[][] {
  return tier.positions.map((position) => successors[position]!.map((later) => tier.nodeAt[later]!));
}

/** The tier's hard rules, between its own nodes. */
export function hardSuccessors({ hard }: Rules, tier: Tier): number[][] {
  return edgesIn(tier, hard.successors);
}
