import { describeGuess, type Guess, guessBehind, type LoadOrder } from '@loadstone/core';
import { describeMove, type ExplainedMove, isFrozenLink, type Link, type TierName } from '@loadstone/sorter';
import type { Style } from './style.js';
import { plain } from './text.js';

export const TIERS: Readonly<Record<TierName, string>> = {
  master: 'master',
  'non-master': 'non-master',
  'blueprint-master': 'blueprint master',
};

const sourceOf = ({ layer }: { readonly layer: number }): string => (layer > 0 ? 'your userlist' : 'the masterlist');

/** A rule from the side of the plugin that moves, which is "it". */
function describeOwnRule(link: Link, isEarlier: boolean, style: Style): string {
  const other = style.whole(isEarlier ? link.later : link.earlier);
  const side = isEarlier ? 'before' : 'after';
  if (isFrozenLink(link)) return `the frozen order has it ${side} ${other}`;
  switch (link.kind) {
    case 'master':
      return isEarlier ? `it is a master of ${other}` : `it has the master ${other}`;
    case 'early-loader':
      return `${link.primary ? 'Mod Organizer 2' : 'the game'} always loads it ${side} ${other}`;
    case 'tier': {
      const [own, others] = isEarlier ? [link.earlierTier, link.laterTier] : [link.laterTier, link.earlierTier];
      return `it is a ${TIERS[own]}, and the game loads those ${side} ${TIERS[others]}s`;
    }
    case 'requirement':
      return `${sourceOf(link)} says that it ${isEarlier ? 'is required by' : 'requires'} ${other}`;
    case 'load-after':
    case 'group-after':
      return `${sourceOf(link)} puts it ${side} ${other}`;
    case 'group': {
      const [own, others] = isEarlier ? [link.earlierIn, link.laterIn] : [link.laterIn, link.earlierIn];
      return `its group "${own.group}" loads ${side} "${others.group}", the group of ${other}`;
    }
    case 'overlap': {
      const [own, others] = isEarlier ? [link.earlierCount, link.laterCount] : [link.laterCount, link.earlierCount];
      const [item, verb] = link.of === 'records' ? ['record', 'overrides'] : ['asset', 'has'];
      const size = `${verb} ${isEarlier ? 'more' : 'fewer'} ${item}s (${own} against ${others})`;
      return `it ${size} and shares ${link.shared} with ${other}`;
    }
  }
}

/**
 * As others move too, a plugin can pass one upwards and yet end at the same number, or a higher one. Then it is said
 * whom it passes, rather than how its number changes.
 */
export function describeMoveInParts(
  { name, from, to, chain }: ExplainedMove,
  style: Style,
  loadOrder?: LoadOrder,
): [what: string, why: string] {
  const subject = style.bold(plain(name));
  const travel = `moves ${to < from ? 'up' : 'down'} from ${from + 1} to ${to + 1}`;
  const [first, last] = [chain[0], chain.at(-1)];
  if (!first || !last) {
    const what = from === to ? `is passed by other plugins, at ${to + 1}` : travel;
    return [`${subject} ${what}`, 'no rule of its own moves it: it gives way to plugins that have to move'];
  }
  const goesUp = first.earlier === name;
  const passing = `${goesUp ? 'before' : 'after'} ${style.whole(plain(goesUp ? last.later : first.earlier))}`;
  const agrees = goesUp ? to < from : to > from;
  const what = agrees ? travel : `now loads ${passing}, at ${to + 1}`;
  const [own, ...rest] = goesUp ? [first, ...chain.slice(1)] : [last, ...chain.slice(0, -1)];
  const guessOf = (link: Link): Guess | undefined => loadOrder && guessBehind(loadOrder, link);
  const guess = guessOf(own);
  const neighbour = guess ? `; ${style.whole(plain(goesUp ? own.later : own.earlier))}` : ', which';
  const onward = rest.length > 0 ? `${neighbour} ${rest.some(guessOf) ? 'probably ' : ''}has to load ${passing}` : '';
  const rule = guess ? `a guess: ${describeGuess(guess)}` : describeOwnRule(own, goesUp, style);
  return [`${subject} ${what}`, plain(rule) + onward];
}

export function formatMove(move: ExplainedMove, style: Style, loadOrder?: LoadOrder): string {
  return style.wrap(describeMoveInParts(move, style, loadOrder).join(': '), 4);
}

export function moveToJson(move: ExplainedMove): object {
  return { name: move.name, from: move.from, to: move.to, reason: describeMove(move) };
}
