import { type Diagnostic, escapeMarkdown, foldName, type Plugin } from '@loadstone/model';
import type { LoadOrder } from '../load/load-order.js';
import { pinnedPlugins } from '../sort/pin-primary-plugins.js';
import { findMasterMisfit } from './check-masters.js';
import { isActive } from './inspection.js';

const help = 'sort the plugins, and apply that order';

/** OpenMW takes its list as it stands, and stops at a plugin whose master it has not loaded yet. */
function reportLate(plugin: string, master: string, isFatal: boolean): Diagnostic {
  const outcome = isFatal ? ', so OpenMW will not start' : '';
  return {
    ...(isFatal
      ? { severity: 'error', code: 'openmw-config', meaning: 'late-master' }
      : { severity: 'warning', code: 'before-master' }),
    message: `${plugin} loads before its master ${master}${outcome}`,
    help,
    plugin,
    cause: { text: `${escapeMarkdown(master)} loads too late${outcome}`, relation: 'needed by', help },
  };
}

/** Finds the active plugins that stand above a master. What no sort can mend is told by other checks. */
export function checkLateMasters(loadOrder: LoadOrder): Diagnostic[] {
  const { game, plugins, namesOnly } = loadOrder;
  if (namesOnly) return [];
  const isFatal = game?.mechanism === 'openmw';
  const pinned = new Set(pinnedPlugins(loadOrder).map(foldName));
  // A game loads master files, and what they need, first wherever they are listed.
  const isHoisted = (...pair: Plugin[]): boolean => game?.masterRule !== 'never' && pair.some(({ master }) => master);
  const active = plugins.filter(isActive);
  const later = new Map(active.map((plugin) => [foldName(plugin.name), plugin]));
  return active.flatMap((plugin) => {
    const key = foldName(plugin.name);
    later.delete(key);
    return (plugin.masters ?? [])
      .flatMap((name) => later.get(foldName(name)) ?? [])
      .filter(
        (master) => isFatal || !(pinned.has(key) || isHoisted(plugin, master) || findMasterMisfit(plugin, master)),
      )
      .map((master) => reportLate(plugin.name, master.name, isFatal));
  });
}
