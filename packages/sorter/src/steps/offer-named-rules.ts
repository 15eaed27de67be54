import type { BitSet } from '../graph/bit-set.js';
import { Pivot } from '../graph/pivot.js';
import type { Reachability } from '../graph/reachability.js';
import { nameIn, type PluginRule } from '../input.js';
import type { HardRules } from './hard-rules.js';
import type { Tier } from './split-into-tiers.js';

const isUsers = (rule: PluginRule): boolean => typeof rule !== 'string' && (rule.layer ?? 0) > 0;

/** Offers the `req` and `after` rules, which frozen plugins may overrule: the user's first, and then the others. */
export function offerNamedRules(order: Reachability, tier: Tier, hard: HardRules, isFrozen: BitSet): void {
  const pivot = new Pivot(order);
  const nameRank = new Int32Array(order.size);
  tier.byName.forEach((node, rank) => {
    nameRank[node] = rank;
  });

  const offerRulesOf = (node: number, ofUser: boolean): void => {
    const { req = [], after = [] } = tier.plugins[node]!;
    if (req.length + after.length === 0) return;
    const others = [...req, ...after].flatMap((rule) => {
      const position = isUsers(rule) === ofUser ? hard.indexOf(nameIn(rule)) : undefined;
      if (position === undefined || tier.nodeAt[position]! < 0) return [];
      return isFrozen.has(position) && isFrozen.has(tier.positions[node]!) ? [] : tier.nodeAt[position]!;
    });
    if (others.length === 0) return;
    pivot.moveTo(node);
    for (const other of others.sort((a, b) => nameRank[a]! - nameRank[b]!)) {
      if (!pivot.hasPlaced(other)) pivot.putBefore(other);
    }
  };

  for (const ofUser of [true, false]) for (const node of tier.byName) offerRulesOf(node, ofUser);
  pivot.finish();
}
