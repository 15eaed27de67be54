import { basename } from 'node:path';
import type { Origin } from '@loadstone/model';
import { describeLink, type Link, type Membership } from '@loadstone/sorter';
import type { Style } from './style.js';
import { place, plain, quoted } from './text.js';

export { formatMove, moveToJson } from './format-moves.js';

/** A longer path between groups keeps only its ends and the user's own links. */
const LONGEST_PATH_IN_FULL = 6;

/** There is one masterlist, and on a screen its folder would crowd out the reasons. */
function placeOf({ layer, location }: Origin, style: Style): string {
  return place(location && layer === 0 && style.isTerminal ? { ...location, file: basename(location.file) } : location);
}

export function formatOrigin(origin: Origin, style: Style): string {
  return `${origin.layer > 0 ? 'userlist' : 'masterlist'}${origin.location ? `, ${style.dim(placeOf(origin, style))}` : ''}`;
}

export function formatMembership({ group, origin }: Membership, style: Style): string {
  return `${quoted(group)} (${origin ? `assigned by the ${formatOrigin(origin, style)}` : 'no file assigns it a group'})`;
}

function formatRule(link: Link, style: Style): string {
  const source = 'layer' in link && link.location ? ` ${style.dim(`at ${placeOf(link, style)}`)}` : '';
  return plain(describeLink(link)) + source;
}

function formatPath(path: readonly (Link & Origin)[], style: Style): string[] {
  const isShown = (i: number): boolean =>
    path.length <= LONGEST_PATH_IN_FULL || i === 0 || i === path.length - 1 || (path[i]?.layer ?? 0) > 0;
  return path.flatMap((link, i) => {
    if (isShown(i)) return formatRule(link, style);
    return isShown(i - 1) ? style.dim('... through more masterlist groups, which `loadstone groups path` lists') : [];
  });
}

/** One line for the rule, and for a group rule further indented lines for what it rests on. */
function formatLink(link: Link, style: Style): string[] {
  const headline = style.wrap(`  ${formatRule(link, style)}`, 4);
  if (link.kind !== 'group') return [headline];
  const details = [
    `${plain(link.earlier)} is in ${formatMembership(link.earlierIn, style)}`,
    ...formatPath(link.path, style),
    `${plain(link.later)} is in ${formatMembership(link.laterIn, style)}`,
  ];
  return [headline, ...details.map((line) => style.wrap(`      ${line}`, 8))];
}

export function formatChain(chain: readonly Link[], style: Style): string[] {
  return chain.flatMap((link) => formatLink(link, style));
}
