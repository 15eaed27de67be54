import type { Origin } from '@loadstone/model';
import { describeLink, describeMove, type ExplainedMove, type Link, type Membership } from '@loadstone/sorter';
import type { Style } from './style.js';
import { place, plain, quoted } from './text.js';

/** A longer path between groups keeps only its ends and the user's own links. */
const LONGEST_PATH_IN_FULL = 6;

export function formatOrigin({ layer, location }: Origin, style: Style): string {
  return `${layer > 0 ? 'userlist' : 'masterlist'}${location ? `, ${style.dim(place(location))}` : ''}`;
}

export function formatMembership({ group, origin }: Membership, style: Style): string {
  return `${quoted(group)} (${origin ? `assigned by the ${formatOrigin(origin, style)}` : 'no file assigns it a group'})`;
}

function formatPath(path: readonly (Link & Origin)[], style: Style): string[] {
  const isShown = (i: number): boolean =>
    path.length <= LONGEST_PATH_IN_FULL || i === 0 || i === path.length - 1 || (path[i]?.layer ?? 0) > 0;
  return path.flatMap((link, i) => {
    if (isShown(i)) return formatLink(link, style);
    return isShown(i - 1) ? style.dim('... through more masterlist groups, which `loadstone groups path` lists') : [];
  });
}

/** One line for the rule, and for a group rule further indented lines for what it rests on. */
function formatLink(link: Link, style: Style): string[] {
  const location = 'layer' in link ? link.location : undefined;
  const headline = `${plain(describeLink(link))}${location ? ` ${style.dim(`at ${place(location)}`)}` : ''}`;
  if (link.kind !== 'group') return [headline];
  const details = [
    `${plain(link.earlier)} is in ${formatMembership(link.earlierIn, style)}`,
    ...formatPath(link.path, style),
    `${plain(link.later)} is in ${formatMembership(link.laterIn, style)}`,
  ];
  return [headline, ...details.map((line) => `    ${line}`)];
}

export function formatChain(chain: readonly Link[], style: Style): string[] {
  return chain.flatMap((link) => formatLink(link, style)).map((line) => `  ${line}`);
}

export function formatMove(move: ExplainedMove, style: Style): string {
  // A plugin can pass another and keep its number, as others move across both.
  const places = move.from === move.to ? `still ${move.to + 1}` : `${move.from + 1} -> ${move.to + 1}`;
  return `${style.bold(plain(move.name))} ${style.dim(places)}: ${plain(describeMove(move))}`;
}

export function moveToJson(move: ExplainedMove): object {
  return { name: move.name, from: move.from, to: move.to, reason: describeMove(move) };
}
