import { foldName, GAMES } from '@loadstone/model';
import { findMoves, type Move } from '@loadstone/sorter';
import type { LoadOrder } from '../load/load-order.js';
import { findWinners, type Winners } from './find-winners.js';
import { among } from './frozen-names.js';
import { type NamedOrder, namedOrderOf } from './named-order.js';

/** What changed between two orders. Names are spelt as in the newer. It has winners if contents were at hand. */
export interface Comparison extends Partial<Winners> {
  readonly added: readonly string[];
  readonly removed: readonly string[];
  /** These two are empty unless both orders tell active states. */
  readonly activated: readonly string[];
  readonly deactivated: readonly string[];
  /** The fewest, among the plugins that both have. Positions are those in each whole order. */
  readonly moves: readonly Move[];
}

const namesOf = (plugins: NamedOrder['plugins']): string[] => plugins.map(({ name }) => name);

/** A game's own `Plugins.txt` leaves out what the game always loads first, which is not to say that those are gone. */
function impliedBy({ plugins }: NamedOrder, other: NamedOrder, loadOrder?: LoadOrder): NamedOrder['plugins'] {
  const isListed = among(namesOf(plugins));
  const first = other.plugins[0]?.name ?? '';
  const games = loadOrder?.game ? [loadOrder.game] : GAMES.filter((game) => among([game.mainMaster])(first));
  if (games.some(({ mainMaster }) => isListed(mainMaster))) return [];
  const isEarly = among([...games.flatMap(({ earlyLoaders }) => earlyLoaders), ...(loadOrder?.earlyLoaders ?? [])]);
  return other.plugins.filter(({ name }) => isEarly(name) && !isListed(name));
}

/** Numbers for records mean nothing across sources, so all come from the one that knows most of the plugins. */
function chooseContents(sides: readonly NamedOrder[], loadOrder?: LoadOrder): NamedOrder['plugins'] | undefined {
  const isCompared = among(sides.flatMap(({ plugins }) => namesOf(plugins)));
  const known = ({ plugins }: NamedOrder): number => namesOf(plugins).filter(isCompared).length;
  return [...sides, ...(loadOrder ? [namedOrderOf('', loadOrder)] : [])]
    .filter((source) => source.hasContents && known(source) > 0)
    .sort((a, b) => known(b) - known(a))[0]?.plugins;
}

/** Tells two orders apart. `loadOrder` lends its plugins' contents, where neither order has its own. */
export function compareOrders(old: NamedOrder, next: NamedOrder, loadOrder?: LoadOrder): Comparison {
  const before = [...impliedBy(old, next, loadOrder), ...old.plugins];
  const after = [...impliedBy(next, old, loadOrder), ...next.plugins];
  const was = new Map(before.map(({ name, active }) => [foldName(name), active]));
  const remains = among(namesOf(after));
  const switched = (to: boolean): string[] =>
    namesOf(after.filter(({ name, active }) => active === to && was.get(foldName(name)) === !to));
  const moves = findMoves(namesOf(before), namesOf(after));
  const contents = chooseContents([next, old], loadOrder);
  return {
    added: namesOf(after).filter((name) => !was.has(foldName(name))),
    removed: namesOf(before).filter((name) => !remains(name)),
    activated: switched(true),
    deactivated: switched(false),
    moves,
    ...(contents && findWinners(contents, [before, after], moves, loadOrder?.game)),
  };
}
