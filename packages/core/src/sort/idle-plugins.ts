import { DEFAULT_GROUP_NAME, foldName, type Plugin } from '@loadstone/model';
import type { ExplainedMove, Explainer, PairExplanation, PluginExplanation, SortSuccess } from '@loadstone/sorter';
import type { Metadata } from '../load/load-metadata.js';
import type { LoadOrder } from '../load/load-order.js';

/**
 * OpenMW stores the order of its active plugins alone, and the others are placed afresh on each reading.
 * Sorting them would never settle, so they are idle: they neither move nor move another.
 */
export function isIdle({ game }: LoadOrder, { active }: Plugin): boolean {
  return active === false && game?.mechanism === 'openmw';
}

/** Fills an order of the other plugins into the load order, in which the idle ones keep their places. */
export function aroundIdlePlugins(loadOrder: LoadOrder, order: readonly string[]): string[] {
  let next = 0;
  return loadOrder.plugins.map((plugin) => (isIdle(loadOrder, plugin) ? plugin.name : (order[next++] ?? plugin.name)));
}

/** Puts the idle plugins back into a sort's result, with positions counted among all the plugins. */
export function withIdlePlugins(result: SortSuccess, { merged }: Metadata, loadOrder: LoadOrder): SortSuccess {
  const { plugins } = loadOrder;
  if (result.order.length === plugins.length) return result;
  const order = aroundIdlePlugins(loadOrder, result.order);
  const slots = plugins.flatMap((plugin, at) => (isIdle(loadOrder, plugin) ? [] : at));
  const positions = new Map(order.map((name, at) => [foldName(name), at]));
  const before = new Map(plugins.map(({ name }, at) => [name, at]));
  const amongAll = <T extends { from: number; to: number }>(moved: T): T => ({
    ...moved,
    from: slots[moved.from],
    to: slots[moved.to],
  });

  const explain: Explainer = {
    moves: (): ExplainedMove[] => result.explain.moves().map(amongAll),
    plugin(wanted): PluginExplanation | undefined {
      const [sorted, at = -1] = [result.explain.plugin(wanted), positions.get(foldName(wanted))];
      const name = order[at];
      if (sorted || name === undefined) return sorted && amongAll(sorted);
      const { group = DEFAULT_GROUP_NAME, groupOrigin: origin } = merged.orderingOf(name);
      return {
        name,
        from: at,
        to: at,
        tier: 'non-master',
        group,
        origin,
        follows: [],
        precedes: [],
        againstGroups: [],
      };
    },
    pair(a, b): PairExplanation | undefined {
      const sorted = result.explain.pair(a, b);
      const places = [a, b].map((name) => positions.get(foldName(name)) ?? -1);
      const [earlier, later] = [order[Math.min(...places)], order[Math.max(...places)]];
      if (sorted || earlier === undefined || later === undefined) return sorted;
      return { earlier, later, chain: [], swapped: (before.get(earlier) ?? 0) > (before.get(later) ?? 0) };
    },
  };
  return { ...result, order, explain };
}
