import type { GroupPathLink, Link, Membership, TierName } from '../link.js';
import { TIER_NAMES, tierOf } from '../steps/hard-rules.js';
import type { Rules } from '../steps/read-rules.js';
import { forcedOrder, type SolvedTier } from '../steps/solution.js';
import { ChainFinder, groupLink, membershipOf } from './chain-finder.js';
import { indexesOutOfSequenceWith, type Move } from './find-moves.js';

/** Why two plugins load in the order they do. */
export interface PairExplanation {
  readonly earlier: string;
  readonly later: string;
  /** A shortest chain of rules from `earlier` to `later`. Empty if nothing forces their order. */
  readonly chain: readonly Link[];
  /** The rule by which their groups wanted the opposite. `chain` is then what beat it. */
  readonly droppedGroupRule?: GroupPathLink;
  /** Whether they stood the other way round before the sort. */
  readonly swapped: boolean;
}

/** What holds one plugin in its place. */
export interface PluginExplanation extends Membership {
  readonly name: string;
  /** Its position before the sort and after, from 0. */
  readonly from: number;
  readonly to: number;
  readonly tier: TierName;
  /** Set if it keeps its order among the other frozen plugins. */
  readonly frozen?: true;
  /** The nearest plugins that it must follow, and must precede, nearest first. */
  readonly follows: readonly Link[];
  readonly precedes: readonly Link[];
  /** The plugins of its tier that it loads on the wrong side of, going by their groups. */
  readonly againstGroups: readonly string[];
}

/** A move, with why it was needed. */
export interface ExplainedMove extends Move {
  /** The rules by which it had to pass another plugin. Empty if it only kept its place while others passed it. */
  readonly chain: readonly Link[];
}

/** Searches for reasons on demand. Names match ignoring case, and one that was not sorted gives `undefined`. */
export interface Explainer {
  /** Why two plugins load in the order they do. */
  pair(a: string, b: string): PairExplanation | undefined;
  /** What holds one plugin in its place. */
  plugin(name: string): PluginExplanation | undefined;
  /** The fewest moves that lead from the current order to the sorted one, and leave the frozen plugins where they are. */
  moves(): ExplainedMove[];
}

const MOST_NEIGHBOURS = 3;

/** `sorted` lists the plugins' current positions in their new order. `moved` indexes it, and overrides who is said to move. */
export function createExplainer(
  rules: Rules,
  solved: readonly SolvedTier[],
  sorted: readonly number[],
  moved?: readonly number[],
): Explainer {
  const { hard } = rules;
  const forces = forcedOrder(solved, hard.tiers);
  const finders: ChainFinder[] = [];
  const nameOf = (plugin: number): string => hard.plugins[plugin]!.name;

  const isFrozen = (plugin: number): boolean => rules.freezing?.isFrozen.has(plugin) ?? false;

  const chainBetween = (earlier: number, later: number): Link[] => {
    const index = hard.tiers[earlier]!;
    if (index !== hard.tiers[later]) return [hard.rulesBetween(earlier, later)[0] ?? hard.tierLink(earlier, later)];
    const { nodeAt } = solved[index]!.tier;
    finders[index] ??= new ChainFinder(rules, solved[index]!);
    return finders[index].chain(nodeAt[earlier]!, nodeAt[later]!);
  };

  /** Leaves out a plugin that is only forced through a nearer one, so each has a rule of its own. */
  const neighbours = (plugin: number, direction: 1 | -1): Link[] => {
    const inOrder = (near: number, far: number): [number, number] => (direction > 0 ? [near, far] : [far, near]);
    const nearest: number[] = [];
    for (let at = sorted.indexOf(plugin) + direction; nearest.length < MOST_NEIGHBOURS; at += direction) {
      const other = sorted[at];
      if (other === undefined || (nearest.length > 0 && hard.tiers[other] !== hard.tiers[plugin])) break;
      if (forces(...inOrder(plugin, other)) && !nearest.some((near) => forces(...inOrder(near, other))))
        nearest.push(other);
    }
    return nearest.flatMap((other) => chainBetween(...inOrder(plugin, other)));
  };

  const againstGroups = (plugin: number): string[] => {
    const { tier, dropped } = solved[hard.tiers[plugin]!]!;
    const node = tier.nodeAt[plugin]!;
    const losers = [...dropped].filter(([, lost]) => lost.has(node)).map(([source]) => source);
    return [...(dropped.get(node)?.items() ?? []), ...losers].map((other) => tier.plugins[other]!.name);
  };

  /** Blames the nearest plugin that this one passed because a rule made it. */
  const reasonForMove = (to: number): Link[] => {
    const plugin = sorted[to]!;
    for (let distance = 1; distance <= Math.max(to, sorted.length - to); distance++) {
      const [below, above] = [sorted[to + distance], to >= distance ? sorted[to - distance] : undefined];
      if (below !== undefined && below < plugin && forces(plugin, below)) return chainBetween(plugin, below);
      if (above !== undefined && above > plugin && forces(above, plugin)) return chainBetween(above, plugin);
    }
    return [];
  };

  return {
    pair(a: string, b: string): PairExplanation | undefined {
      const [first, second] = [hard.indexOf(a), hard.indexOf(b)];
      if (first === undefined || second === undefined) return undefined;
      const [earlier, later] = sorted.indexOf(first) < sorted.indexOf(second) ? [first, second] : [second, first];
      const droppedGroupRule = groupLink(rules, later, earlier);
      return {
        earlier: nameOf(earlier),
        later: nameOf(later),
        chain: forces(earlier, later) ? chainBetween(earlier, later) : [],
        ...(droppedGroupRule && { droppedGroupRule }),
        swapped: earlier > later,
      };
    },

    plugin(name: string): PluginExplanation | undefined {
      const plugin = hard.indexOf(name);
      if (plugin === undefined) return undefined;
      return {
        name: nameOf(plugin),
        from: plugin,
        to: sorted.indexOf(plugin),
        tier: TIER_NAMES[tierOf(hard.plugins[plugin]!)]!,
        ...(isFrozen(plugin) && { frozen: true }),
        ...membershipOf(rules, plugin),
        follows: neighbours(plugin, -1),
        precedes: neighbours(plugin, 1),
        againstGroups: againstGroups(plugin),
      };
    },

    moves(): ExplainedMove[] {
      return (moved ?? indexesOutOfSequenceWith(sorted, isFrozen)).map((to) => ({
        name: nameOf(sorted[to]!),
        from: sorted[to]!,
        to,
        chain: reasonForMove(to),
      }));
    },
  };
}
