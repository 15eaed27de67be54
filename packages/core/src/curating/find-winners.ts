import { foldName, type Game } from '@loadstone/model';
import { findWinnerChanges, type Move, type WinnerChange } from '@loadstone/sorter';
import { among } from './frozen-names.js';
import type { NamedOrder } from './named-order.js';

/** What going from one order to another changes in the game. */
export interface Winners {
  /** For each pair of an old and a new winner, how many records and assets pass between them. Largest first. */
  readonly winners: readonly WinnerChange[];
  /** The moved plugins that gain or lose anything. The other moves change nothing in the game. */
  readonly decisive: readonly string[];
}

/**
 * Only active plugins win, and the main master is not counted. `contents` has the records and assets, and tells
 * which plugins are active where an order does not.
 */
export function findWinners(
  contents: NamedOrder['plugins'],
  orders: readonly [before: NamedOrder['plugins'], after: NamedOrder['plugins']],
  moves: readonly Move[],
  game?: Game,
): Winners {
  const isOff = among(contents.filter(({ active }) => active === false).map(({ name }) => name));
  const [before = [], after = []] = orders.map((plugins) =>
    plugins.filter(({ name, active }) => active ?? !isOff(name)).map(({ name }) => name),
  );
  const isSame = before.length === after.length && before.every((name, at) => name === after[at]);
  const main = game && foldName(game.mainMaster);
  const counted = contents.filter(({ name }) => foldName(name) !== main);
  const winners = isSame ? [] : findWinnerChanges(counted, before, after);
  const isConcerned = among([...new Set(winners.flatMap(({ from, to }) => [from, to]))]);
  return { winners, decisive: moves.map(({ name }) => name).filter(isConcerned) };
}
