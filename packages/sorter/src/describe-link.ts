import type { ExplainedMove } from './explain/explainer.js';
import { isFrozenLink, type Link, type MetadataLink, type TierName } from './link.js';

const TIER_PLURALS: Record<TierName, string> = {
  master: 'masters',
  'non-master': 'non-masters',
  'blueprint-master': 'blueprint masters',
};

function sourceOf({ layer, unlayered }: MetadataLink): string {
  if (unlayered) return '';
  return layer > 0 ? 'userlist ' : 'masterlist ';
}

/** What kind of rule a link is, such as `userlist "after" rule`. */
export function describeReason(link: Link): string {
  if (isFrozenLink(link)) return 'both are frozen';
  switch (link.kind) {
    case 'master':
      return `${link.earlier} is a master of ${link.later}`;
    case 'early-loader':
      return link.primary
        ? `Mod Organizer 2 keeps ${link.earlier} in front`
        : `the game always loads ${link.earlier} early`;
    case 'tier':
      return `${TIER_PLURALS[link.earlierTier]} load before ${TIER_PLURALS[link.laterTier]}`;
    case 'requirement':
      return `${sourceOf(link)}requirement`;
    case 'load-after':
    case 'group-after':
      return link.unlayered ? 'a rule says so' : `${sourceOf(link)}"after" rule`;
    case 'group':
      return `group "${link.earlierIn.group}" loads before group "${link.laterIn.group}"`;
    case 'overlap': {
      const item = link.of === 'records' ? 'record' : 'asset';
      const counted = link.of === 'records' ? 'overrides' : 'assets';
      const shared = `${link.shared} ${item}${link.shared === 1 ? '' : 's'}`;
      return `they share ${shared}, and ${link.earlier} has more ${counted}: ${link.earlierCount} to ${link.laterCount}`;
    }
  }
}

/** One rule as a sentence, such as `A.esp loads before B.esp (userlist "after" rule)`. */
export function describeLink(link: Link): string {
  const quote = (name: string): string => (link.kind === 'group-after' ? `"${name}"` : name);
  return `${quote(link.earlier)} loads before ${quote(link.later)} (${describeReason(link)})`;
}

/** Why a plugin moved, in one line that leaves out its own name. */
export function describeMove({ name, chain }: ExplainedMove): string {
  const [first, last] = [chain[0], chain.at(-1)];
  if (!first || !last) return 'no rule of its own: it keeps its place while other plugins pass it';
  const goesUp = first.earlier === name;
  const link = goesUp ? first : last;
  const [side, neighbour, passed] = goesUp
    ? ['before', first.later, last.later]
    : ['after', last.earlier, first.earlier];
  const onward = chain.length > 1 ? `, and so ${side} ${passed}` : '';
  return `${side} ${neighbour} (${describeReason(link)})${onward}`;
}
