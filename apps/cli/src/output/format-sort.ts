import type { SortedLoadOrder } from '@loadstone/core';
import type { ExplainedMove, Link } from '@loadstone/sorter';
import { describeMoveInParts } from './format-moves.js';
import type { Style } from './style.js';
import { columnWidth, plain } from './text.js';

/** With their reasons, these take about a screen. */
const MOST_MOVES = 10;
export const LONGEST_TABLE = 30;

/** Why plugins move, from what a player most needs to know of to the least. */
const REASONS = {
  user: 'for your own rules',
  game: 'for masters, or as the game demands',
  masterlist: "for the masterlist's rules",
  group: 'for groups',
  overlap: 'for overlaps, so that the smaller plugin wins',
  none: 'to give way to others',
} as const;
type Reason = keyof typeof REASONS;
const RANKING = Object.keys(REASONS) as Reason[];

function reasonOfLink(link: Link): Reason {
  if ('layer' in link) return link.layer > 0 ? 'user' : 'masterlist';
  if (link.kind !== 'group') return link.kind === 'overlap' ? 'overlap' : 'game';
  const origins = [link.earlierIn.origin, link.laterIn.origin, ...link.path];
  return origins.some((origin) => origin?.layer) ? 'user' : 'group';
}

/** A move is only as pressing as the weakest rule behind it. But one that the user caused is theirs to know of. */
function reasonOf({ chain }: ExplainedMove): Reason {
  const reasons = chain.map(reasonOfLink);
  return reasons.includes('user') ? 'user' : (RANKING.findLast((reason) => reasons.includes(reason)) ?? 'none');
}

export function formatTable(
  { order, groupOf }: SortedLoadOrder,
  moves: readonly ExplainedMove[],
  style: Style,
): string[] {
  const movedFrom = new Map(moves.map(({ from, to }) => [to, from]));
  const names = order.map(plain);
  const groups = order.map((name) => plain(groupOf.get(name) ?? ''));
  const [nameWidth, groupWidth] = [columnWidth(names), columnWidth(groups)];
  return names.map((name, to) => {
    const from = movedFrom.get(to);
    const number = style.dim(String(to + 1).padStart(String(order.length).length));
    if (from === undefined) return `${number}  ${name.padEnd(nameWidth)}  ${style.cyan(groups[to])}`;
    const mark = style.yellow(from === to ? 'passes others' : `moved from ${from + 1}`);
    return `${number}  ${style.bold(name.padEnd(nameWidth))}  ${style.cyan(groups[to]?.padEnd(groupWidth))}  ${mark}`;
  });
}

export function formatMoves(moves: readonly ExplainedMove[], style: Style): string[] {
  return moves.flatMap((move) => {
    const [what, why] = describeMoveInParts(move, style);
    return [style.wrap(what, 4), style.wrap(`  ${why}`, 4)];
  });
}

export const fitsScreen = (moves: readonly ExplainedMove[]): boolean => moves.length <= MOST_MOVES * 2;

/** The longest moves for each reason, and a count of them all. */
export function formatDigest(moves: readonly ExplainedMove[], style: Style): string[] {
  const distance = ({ from, to }: ExplainedMove): number => Math.abs(to - from);
  const longestFirst = moves.toSorted((a, b) => distance(b) - distance(a));
  const kinds = RANKING.map((reason) => ({
    reason,
    all: longestFirst.filter((move) => reasonOf(move) === reason),
  })).filter(({ all }) => all.length > 0);
  // Each kind gets a share, and what a small one leaves over goes to the most pressing.
  const share = Math.floor(MOST_MOVES / (kinds.length + 1));
  let spare = kinds.reduce((left, { all }) => left - Math.min(all.length, share), MOST_MOVES);
  return kinds.flatMap(({ reason, all }) => {
    const shown = all.slice(0, share + spare);
    spare -= Math.max(0, shown.length - share);
    const title = `${all.length} ${all.length === 1 ? 'moves' : 'move'} ${REASONS[reason]}`;
    const lead =
      shown.length < all.length ? `. The ${shown.length === 1 ? 'longest' : `${shown.length} longest`}:` : ':';
    return [style.wrap(style.yellow(title + lead)), ...formatMoves(shown, style), ''];
  });
}
