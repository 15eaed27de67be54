import type { PluginFile } from '../../locate/game-folders/scan-plugins.js';
import { isMisread, lastMentions } from '../../read/stored-order/plugin-list.js';
import type { StoredList } from '../../read/stored-order/read-list.js';
import { findImplicitlyActive, type StoredOrder } from '../../read/stored-order/stored-order.js';

/** What a list is to say. */
export interface ListTarget {
  readonly list: StoredList;
  /** The plugins that it is to name, in order. */
  readonly wanted: readonly PluginFile[];
  readonly active: ReadonlySet<PluginFile>;
  /** Whether an inactive plugin may go without a line, because another list gives its place. */
  readonly mayOmitInactive: boolean;
}

/** With `full`, Starfield's blueprint plugins all get a line, although the game places them itself. */
type Extent = 'usual' | 'full';

function findWantedInActiveList(
  stored: StoredOrder,
  order: readonly PluginFile[],
  active: ReadonlySet<PluginFile>,
  extent: Extent,
): PluginFile[] {
  const { game, settings, activeList: list } = stored;
  if (list.syntax === 'names' || list.syntax === 'ini') return order.filter((plugin) => active.has(plugin));

  const fixed = settings.unlisted;
  const prefix = game.companionPrefix?.toLowerCase();
  if (prefix === undefined || extent === 'full') return order.filter((plugin) => !fixed.has(plugin));
  const mentions = lastMentions(list);
  const implicit = findImplicitlyActive(stored, active);
  return order.filter((plugin) => {
    const isPlacedByGame = plugin.kinds.blueprint || plugin.key.startsWith(prefix);
    // Such a plugin has no place in the file, unless its line is all that makes it active.
    return isPlacedByGame ? mentions.get(plugin)?.starred && !implicit.has(plugin) : !fixed.has(plugin);
  });
}

/** Drops the plugins whose line would be read as a comment. */
function withoutUnlistable(target: ListTarget): ListTarget {
  const { list, wanted, active } = target;
  const isListable = (plugin: PluginFile): boolean =>
    !/^\s*#/.test(plugin.name) ||
    (list.syntax === 'starred' && active.has(plugin)) ||
    list.entries.some((entry) => entry.plugin === plugin);
  return { ...target, wanted: wanted.filter(isListable) };
}

export function findListTargets(
  stored: StoredOrder,
  order: readonly PluginFile[],
  active: ReadonlySet<PluginFile>,
  extent: Extent,
): ListTarget[] {
  const { activeList, orderList, managersList } = stored;
  const whole = [orderList, managersList].flatMap((list) => (list ? { list, wanted: order } : []));
  const own = { list: activeList, wanted: findWantedInActiveList(stored, order, active, extent) };
  // An ini file holds much else, so one that is absent is not made up.
  const isWritable = activeList.syntax !== 'ini' || activeList.source !== undefined;
  return [...whole, ...(isWritable ? [own] : [])].map((target) =>
    withoutUnlistable({ ...target, active, mayOmitInactive: orderList !== undefined && target === own }),
  );
}

/** Whether a list must change even though the order stays: it leaves out plugins, or disagrees with the order. */
export function isUnsettled(stored: StoredOrder, { list, wanted }: ListTarget): boolean {
  if (list.codePage !== undefined && list.entries.some((entry) => isMisread(list, entry))) return true;
  const mustNameAll = list === stored.orderList || list.syntax === 'starred';
  if (!mustNameAll && stored.orderList === undefined && list !== stored.managersList) return false;
  const mentions = lastMentions(list);
  const expected = mustNameAll ? wanted : wanted.filter((plugin) => mentions.has(plugin));
  const relevant = new Set(expected);
  const listed = [...mentions.keys()].filter((plugin) => relevant.has(plugin));
  return listed.length !== expected.length || listed.some((plugin, index) => plugin !== expected[index]);
}
