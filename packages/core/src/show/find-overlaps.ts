import type { Plugin } from '@loadstone/model';
import { isActive } from '../check/inspection.js';
import type { Overlap } from './plugin-card.js';

/** Counts the distinct items that a list has in common with `own`. */
function createCounter(own: ArrayLike<number> = []): (other?: ArrayLike<number>) => number {
  const items = new Set(Array.from(own));
  return (other = []) => {
    if (items.size === 0) return 0;
    const shared = new Set<number>();
    for (let i = 0; i < other.length; i++) {
      const item = other[i] as number;
      if (items.has(item)) shared.add(item);
    }
    return shared.size;
  };
}

/** `plugins` are in the order that decides who wins. */
export function findOverlaps(plugin: Plugin, plugins: readonly Plugin[]): Overlap[] {
  const [countRecords, countAssets] = [createCounter(plugin.records), createCounter(plugin.assets)];
  const position = plugins.indexOf(plugin);
  return plugins
    .flatMap((other, at): Overlap[] => {
      if (other === plugin) return [];
      const [records, assets] = [countRecords(other.records), countAssets(other.assets)];
      if (records + assets === 0) return [];
      const winner = (at > position ? [other, plugin] : [plugin, other]).find(isActive)?.name;
      return [{ name: other.name, active: isActive(other), records, assets, ...(winner && { winner }) }];
    })
    .sort((a, b) => b.records + b.assets - (a.records + a.assets));
}
