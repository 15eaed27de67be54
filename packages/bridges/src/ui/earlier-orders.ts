import type { EarlierOrder } from '@loadstone/core/workbench';
import { foldName } from '@loadstone/model';
import { findMoves } from '@loadstone/sorter';
import type { LiveSetup } from './live-setup.js';

/** Older ones are listed all the same, as reading a backup's order takes time. */
const MOST_COMPARED = 30;

type Listed = readonly { readonly name: string; readonly active?: boolean }[];

/** Plugins that only one of the two orders has do not count. */
function findDifferences(present: Listed, earlier: Listed): EarlierOrder['differences'] {
  const byName = new Map(present.map((plugin) => [foldName(plugin.name), plugin]));
  const shared = earlier.flatMap(({ name, active }) => {
    const now = byName.get(foldName(name));
    return now ? [{ name: now.name, was: active !== false, is: now.active !== false }] : [];
  });
  const namesIn = (plugins: readonly { name: string }[]): string[] => plugins.map(({ name }) => name);
  const names = new Set(namesIn(shared));
  return {
    moved: namesIn(
      findMoves(
        namesIn(present).filter((name) => names.has(name)),
        [...names],
      ),
    ),
    activated: namesIn(shared.filter(({ was, is }) => was && !is)),
    deactivated: namesIn(shared.filter(({ was, is }) => !was && is)),
  };
}

/** The orders that the set-up's backups hold, each with what restoring it would change. */
export function listEarlierOrders({ setup, reading: { plugins } }: LiveSetup): EarlierOrder[] {
  const { backups } = setup;
  return backups
    .list()
    .backups.filter(({ undone }) => !undone)
    .map(({ number, created, restoreOf, label }, index) => {
      const earlier = index < MOST_COMPARED ? backups.order(number) : undefined;
      const differences =
        plugins.ok && earlier?.ok ? findDifferences(plugins.loadOrder.plugins, earlier.plugins) : undefined;
      return { number, created, replacedBy: restoreOf === undefined ? 'apply' : 'restore', label, differences };
    });
}
