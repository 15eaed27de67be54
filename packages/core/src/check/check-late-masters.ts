import { type Diagnostic, escapeMarkdown, foldName } from '@loadstone/model';
import type { LoadOrder } from '../load/load-order.js';
import { isActive } from './inspection.js';

/** OpenMW takes its list as it stands, and stops at a plugin whose master it has not loaded yet. */
export function checkLateMasters({ game, plugins, namesOnly }: LoadOrder): Diagnostic[] {
  if (game?.mechanism !== 'openmw' || namesOnly) return [];
  const active = plugins.filter(isActive);
  const positions = new Map(active.map(({ name }, at) => [foldName(name), at]));
  const help = 'sort the plugins, and apply that order';
  return active.flatMap(({ name, masters = [] }, at) =>
    masters
      .filter((master) => (positions.get(foldName(master)) ?? at) > at)
      .map((master) => ({
        severity: 'error',
        code: 'openmw-config',
        meaning: 'late-master',
        message: `${name} loads before its master ${master}, so OpenMW will not start`,
        help,
        plugin: name,
        cause: {
          text: `${escapeMarkdown(master)} loads too late, so OpenMW will not start`,
          relation: 'needed by',
          help,
        },
      })),
  );
}
