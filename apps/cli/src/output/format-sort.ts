import { guessBehind, type LoadOrder, type SortedLoadOrder } from '@loadstone/core';
import { DEFAULT_GROUP_NAME } from '@loadstone/model';
import { type ExplainedMove, isFrozenLink, type Link } from '@loadstone/sorter';
import type { Host } from '../host.js';
import type { Outcome } from '../invocation.js';
import { describeMoveInParts, formatMove } from './format-moves.js';
import type { Style } from './style.js';
import { columnWidth, count, listOf, plain } from './text.js';

export interface SortView {
  readonly result: SortedLoadOrder;
  readonly moves: readonly ExplainedMove[];
  readonly loadOrder: LoadOrder;
  readonly all: boolean;
  readonly isApplied: boolean;
}

/** With their reasons, these take about a screen. */
const MOST_MOVES = 10;
const LONGEST_TABLE = 30;

/** Why plugins move, from what a player most needs to know of to the least. */
const REASONS = {
  user: 'for your own rules',
  frozen: 'for the frozen order',
  game: 'for masters, or as the game demands',
  masterlist: "for the masterlist's rules",
  group: 'for groups',
  overlap: 'for overlaps, so that the smaller plugin wins',
  guess: 'for what was guessed from names',
  none: 'to give way to others',
} as const;
type Reason = keyof typeof REASONS;
const RANKING = Object.keys(REASONS) as Reason[];

function reasonOfLink(link: Link): Reason {
  if (isFrozenLink(link)) return 'frozen';
  if ('layer' in link) return link.layer > 0 ? 'user' : 'masterlist';
  if (link.kind !== 'group') return link.kind === 'overlap' ? 'overlap' : 'game';
  const origins = [link.earlierIn.origin, link.laterIn.origin, ...link.path];
  return origins.some((origin) => origin?.layer) ? 'user' : 'group';
}

/** A move is only as pressing as the weakest rule behind it. But one that the user caused is theirs to know of. */
function reasonOf({ chain }: ExplainedMove, loadOrder: LoadOrder): Reason {
  const reasons = chain.map((link) => (guessBehind(loadOrder, link) ? 'guess' : reasonOfLink(link)));
  return reasons.includes('user') ? 'user' : (RANKING.findLast((reason) => reasons.includes(reason)) ?? 'none');
}

function formatTable({ result: { order, groupOf }, moves }: SortView, columns: number, style: Style): string[] {
  const movedFrom = new Map(moves.map(({ from, to }) => [to, from]));
  const names = order.map(plain);
  const groups = order.map((name) => plain(groupOf.get(name) ?? ''));
  // On a narrow screen a few long names stick out, so that the other rows need not wrap.
  const room = columns - `${order.length}      moved from ${order.length} `.length;
  const nameWidth = Math.min(columnWidth(names), room - DEFAULT_GROUP_NAME.length);
  const groupWidth = Math.min(columnWidth(groups), room - nameWidth);
  return names.map((name, to) => {
    const from = movedFrom.get(to);
    const number = style.dim(String(to + 1).padStart(String(order.length).length));
    if (from === undefined) return `${number}  ${name.padEnd(nameWidth)}  ${style.cyan(groups[to])}`;
    const mark = style.yellow(from === to ? 'passes others' : `moved from ${from + 1}`);
    return `${number}  ${style.bold(name.padEnd(nameWidth))}  ${style.cyan(groups[to]?.padEnd(groupWidth))}  ${mark}`;
  });
}

function formatMoves(moves: readonly ExplainedMove[], loadOrder: LoadOrder, style: Style): string[] {
  return moves.flatMap((move) => {
    const [what, why] = describeMoveInParts(move, style, loadOrder);
    return [style.wrap(what, 4), style.wrap(`  ${why}`, 4)];
  });
}

/** The longest moves for each reason, and a count of them all. */
function formatDigest({ moves, loadOrder }: SortView, style: Style): string[] {
  const distance = ({ from, to }: ExplainedMove): number => Math.abs(to - from);
  const longestFirst = moves.toSorted((a, b) => distance(b) - distance(a));
  const kinds = RANKING.map((reason) => ({
    reason,
    all: longestFirst.filter((move) => reasonOf(move, loadOrder) === reason),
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
    return [style.wrap(style.yellow(title + lead)), ...formatMoves(shown, loadOrder, style), ''];
  });
}

function summarise({ result, moves, loadOrder, isApplied }: SortView, isBrief: boolean): string {
  const { order, droppedGroupRules, freezing } = result;
  const frozen = freezing ? ` (${freezing.frozen.length} frozen)` : '';
  const settled = loadOrder.isAmbiguous ? 'in order in loadorder.txt but not in Plugins.txt' : 'already in order';
  const unmoved = loadOrder.namesOnly ? 'none would move as far as names tell' : settled;
  const moved = moves.length === 0 ? unmoved : `${moves.length} ${isApplied ? 'moved' : 'would move'}`;
  const dropped = `, ${count(droppedGroupRules, 'group rule')} dropped in favour of stronger rules`;
  return `${count(order.length, 'plugin')}${frozen}, ${moved}${droppedGroupRules > 0 && !isBrief && !freezing ? dropped : ''}.`;
}

/** A terminal gets a screen or two unless all is asked for. A file or a pipe gets everything, a line for each. */
export function presentSort({ stdout, stderr }: Host, view: SortView): Required<Pick<Outcome, 'text' | 'remarks'>> {
  const { result, moves, loadOrder, all } = view;
  const isBrief = Boolean(stderr.isTTY) && !all;
  const hidesOrder = Boolean(stdout.isTTY) && !all && result.order.length > LONGEST_TABLE;
  const hidesMoves = isBrief && moves.length > MOST_MOVES * 2;
  const hidden = [...(hidesMoves ? ['every move'] : []), ...(hidesOrder ? ['the whole order'] : [])];
  const hint = hidden.length > 0 ? ` Add --all to see ${listOf(hidden)}.` : '';
  const listMoves = (style: Style): string[] => {
    if (!stderr.isTTY) return moves.map((move) => formatMove(move, style, loadOrder));
    if (hidesMoves) return formatDigest(view, style);
    return moves.length > 0 ? [...formatMoves(moves, loadOrder, style), ''] : [];
  };
  return {
    text: (style) => {
      if (!stdout.isTTY) return result.order.map(plain);
      return hidesOrder ? [] : [...formatTable(view, stdout.columns || Number.POSITIVE_INFINITY, style), ''];
    },
    remarks: (style) => [
      ...listMoves(style),
      style.wrap(style.bold(summarise(view, isBrief)) + hint),
      ...(hidesMoves ? ['To ask about one plugin, run: loadstone why PLUGIN'] : []),
      ...(loadOrder.namesOnly ? [style.yellow('This is only a preview. Do not play with this order.')] : []),
    ],
  };
}
