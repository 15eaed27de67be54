import { Reachability } from '../graph/reachability.js';
import { offerGroupRules } from './offer-group-rules.js';
import { offerOverlapRules } from './offer-overlap-rules.js';
import { Overlaps } from './overlaps.js';
import type { Rules } from './read-rules.js';
import type { SolvedTier } from './solution.js';
import { hardSuccessors, type Tier } from './split-into-tiers.js';

/** Starts from a tier's hard rules, and offers it the soft ones. */
export function solveTier(rules: Rules, tier: Tier): SolvedTier {
  const order = new Reachability(hardSuccessors(rules, tier));
  const dropped = offerGroupRules(order, tier, rules.groups);
  const overlaps = new Overlaps(tier);
  offerOverlapRules(order, tier, overlaps);
  return { tier, order, dropped, overlaps };
}
