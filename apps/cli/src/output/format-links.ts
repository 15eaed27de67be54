import { basename } from 'node:path';
import { describeGuess, guessBehind, type LoadOrder } from '@loadstone/core';
import type { Origin } from '@loadstone/model';
import { describeLink, type GroupPathLink, type Link, type Membership } from '@loadstone/sorter';
import type { Style } from './style.js';
import { place, plain, quoted } from './text.js';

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

function formatGroupRule({ earlier, later, earlierIn, laterIn, path }: GroupPathLink, style: Style): string[][] {
  return [
    [`${plain(earlier)} is in ${formatMembership(earlierIn, style)}`],
    formatPath(path, style),
    [`${plain(later)} is in ${formatMembership(laterIn, style)}`],
  ];
}

/**
 * One line for each rule, and under a group rule what it rests on, unless that was said already.
 * With `loadOrder`, a rule that rests on a guess is worded as one.
 */
export function formatChain(chain: readonly Link[], style: Style, loadOrder?: LoadOrder): string[] {
  const said = new Set<string>();
  const isNew = (fact: readonly string[]): boolean => said.size < said.add(fact.join()).size;
  return chain.flatMap((link) => {
    const guess = loadOrder && guessBehind(loadOrder, link);
    const rule = guess
      ? plain(`${link.earlier} loads before ${link.later} (a guess: ${describeGuess(guess)})`)
      : formatRule(link, style);
    const details = link.kind === 'group' ? formatGroupRule(link, style).filter(isNew).flat() : [];
    return [style.wrap(`  ${rule}`, 4), ...details.map((line) => style.wrap(`      ${line}`, 8))];
  });
}
