import { foldName, type Plugin } from '@loadstone/model';
import { findScales } from '../check/scales.js';
import type { LoadOrder } from '../load/load-order.js';

const FORMS = { full: ['', 2], medium: ['FD:', 2], light: ['FE:', 3] } as const;

/** Plugins that `order` leaves out come last. */
export function pluginsInOrder({ plugins }: LoadOrder, order: readonly string[] = []): Plugin[] {
  const byName = new Map(plugins.map((plugin) => [foldName(plugin.name), plugin]));
  return [...new Set([...order.flatMap((name) => byName.get(foldName(name)) ?? []), ...plugins])];
}

/**
 * The index that starts the FormIDs of each active plugin, as the game's console and crash logs show it.
 * It is empty for a list of names, unless the game has no light plugins.
 */
export function findGameIndexes(loadOrder: LoadOrder, order?: readonly string[]): Map<string, string> {
  const counts = { full: 0, medium: 0, light: 0 };
  const scales = findScales(loadOrder);
  return new Map(
    pluginsInOrder(loadOrder, order).flatMap((plugin): [string, string][] => {
      const scale = scales.get(plugin);
      if (!scale) return [];
      const [prefix, digits] = FORMS[scale];
      return [[plugin.name, prefix + (counts[scale]++).toString(16).toUpperCase().padStart(digits, '0')]];
    }),
  );
}
