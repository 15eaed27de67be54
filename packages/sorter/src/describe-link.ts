import type { Link, TierName } from './link.js';

const TIER_PLURALS: Record<TierName, string> = {
  master: 'masters',
  'non-master': 'non-masters',
  'blueprint-master': 'blueprint masters',
};

function reasonFor(link: Link): string {
  switch (link.kind) {
    case 'master':
      return `${link.later} has it as a master`;
    case 'early-loader':
      return 'the game always loads it early';
    case 'tier':
      return `${TIER_PLURALS[link.earlierTier]} load before ${TIER_PLURALS[link.laterTier]}`;
    case 'requirement':
      return `${link.layer > 0 ? 'userlist' : 'masterlist'} requirement`;
    case 'load-after':
    case 'group-after':
      return `${link.layer > 0 ? 'userlist' : 'masterlist'} "after" rule`;
    case 'group':
      return `group "${link.earlierIn.group}" loads before group "${link.laterIn.group}"`;
    case 'overlap': {
      const item = link.of === 'records' ? 'record' : 'asset';
      const counted = link.of === 'records' ? 'overrides' : 'assets';
      const shared = `${link.shared} ${item}${link.shared === 1 ? '' : 's'}`;
      return `they share ${shared}, and it has more ${counted}: ${link.earlierCount} to ${link.laterCount}`;
    }
  }
}

/** One rule as a sentence, such as `A.esp loads before B.esp (B.esp has it as a master)`. */
export function describeLink(link: Link): string {
  const quote = (name: string): string => (link.kind === 'group-after' ? `"${name}"` : name);
  return `${quote(link.earlier)} loads before ${quote(link.later)} (${reasonFor(link)})`;
}
