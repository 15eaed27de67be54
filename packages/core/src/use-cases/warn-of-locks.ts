import { type Diagnostic, foldName } from '@loadstone/model';
import type { Move } from '@loadstone/sorter';
import type { LoadOrder } from '../load/load-order.js';

/** A lock holds a place among the active plugins, so it is also broken by another plugin's moving past. */
export function warnOfLocks(moves: readonly Move[], { plugins, lockedPlugins = [] }: LoadOrder): Diagnostic[] {
  const locked = new Set(lockedPlugins.map(foldName));
  if (locked.size === 0) return [];
  const moved = new Set(moves.map(({ name }) => name));
  const sorted = plugins.filter(({ name }) => !moved.has(name));
  for (const { name, to } of moves.toSorted((a, b) => a.to - b.to))
    sorted.splice(to, 0, ...plugins.filter((plugin) => plugin.name === name));
  const before = plugins.filter(({ active }) => active !== false);
  return sorted
    .filter(({ active }) => active !== false)
    .filter(
      (plugin, index) => locked.has(foldName(plugin.name)) && (before[index] !== plugin || moved.has(plugin.name)),
    )
    .map(({ name }) => ({
      severity: 'warning',
      code: 'locked-plugin',
      message: `"${name}" changes place in this order, but Mod Organizer 2 has locked it and will put it back`,
      plugin: name,
      help: 'right-click it in Mod Organizer 2 and choose "Unlock load order"',
    }));
}
