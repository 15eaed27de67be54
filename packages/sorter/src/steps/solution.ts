import type { Reachability } from '../graph/reachability.js';
import type { DroppedRules } from './offer-group-rules.js';
import type { Overlaps } from './overlaps.js';
import type { Tier } from './split-into-tiers.js';

/**
 * A tier after every offer. No list of accepted rules is kept: an offer was accepted exactly when `order`
 * agrees with it, so explanations can work them out when asked.
 */
export interface SolvedTier {
  readonly tier: Tier;
  readonly order: Reachability;
  readonly dropped: DroppedRules;
  readonly overlaps: Overlaps;
}

/** Whether the tiers or the accepted rules put one plugin before another, by their current positions. */
export type Forces = (earlier: number, later: number) => boolean;

export function forcedOrder(solved: readonly SolvedTier[], tiers: Uint8Array): Forces {
  return (earlier, later) => {
    if (tiers[earlier] !== tiers[later]) return tiers[earlier]! < tiers[later]!;
    const { tier, order } = solved[tiers[earlier]!]!;
    return order.forces(tier.nodeAt[earlier]!, tier.nodeAt[later]!);
  };
}
