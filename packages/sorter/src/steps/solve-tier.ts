import { Reachability } from '../graph/reachability.js';
import { offerGroupRules } from './offer-group-rules.js';
import { offerNamedRules } from './offer-named-rules.js';
import { offerOverlapRules } from './offer-overlap-rules.js';
import { Overlaps } from './overlaps.js';
import type { Rules } from './read-rules.js';
import type { SolvedTier } from './solution.js';
import { edgesIn, type Tier } from './split-into-tiers.js';

/** Starts from a tier's hard rules, and offers it the soft ones. */
export function solveTier(rules: Rules, tier: Tier): SolvedTier {
  const { freezing, hard } = rules;
  const order = new Reachability(edgesIn(tier, (freezing ?? hard).successors));
  if (freezing) offerNamedRules(order, tier, hard, freezing.isFrozen);
  const dropped = offerGroupRules(order, tier, rules.groups);
  const overlaps = new Overlaps(tier);
  offerOverlapRules(order, tier, overlaps);
  return { tier, order, dropped, overlaps };
}
