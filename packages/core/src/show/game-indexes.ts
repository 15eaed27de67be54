import type { Plugin } from '@loadstone/model';
import { scaleOf } from '../check/check-limits.js';
import { isActive } from '../check/inspection.js';

const FORMS = { full: ['', 2], medium: ['FD:', 2], light: ['FE:', 3] } as const;

/** The indexes that start the FormIDs of each active plugin, as the game's console and crash logs show them. */
export function findGameIndexes(plugins: readonly Plugin[]): Map<Plugin, string> {
  const counts = { full: 0, medium: 0, light: 0 };
  return new Map(
    plugins.filter(isActive).map((plugin) => {
      const scale = scaleOf(plugin);
      const [prefix, digits] = FORMS[scale];
      return [plugin, prefix + (counts[scale]++).toString(16).toUpperCase().padStart(digits, '0')];
    }),
  );
}
