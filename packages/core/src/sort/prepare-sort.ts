import type { OrderingRule } from '@loadstone/merge';
import { type Diagnostic, foldName } from '@loadstone/model';
import type { SortInput } from '@loadstone/sorter';
import type { Metadata } from '../load/load-metadata.js';
import type { LoadOrder } from '../load/load-order.js';
import type { ConditionLog } from './condition-log.js';
import { settleGuesses } from './settle-guesses.js';

/** Gives each plugin its group and the rules whose conditions hold. */
export function prepareSort(
  { merged }: Metadata,
  loadOrder: LoadOrder,
  conditions: ConditionLog,
): { input: SortInput; diagnostics: Diagnostic[] } {
  const installed = new Set(loadOrder.plugins.map(({ name }) => foldName(name)));
  const applies = ({ name, condition, constraint, location }: OrderingRule): boolean =>
    installed.has(foldName(name)) && conditions.holds([condition, constraint], location) === true;

  const plugins = loadOrder.plugins.map((plugin) => {
    const { group, groupOrigin, after, req } = merged.orderingOf(plugin.name);
    return { ...plugin, group, groupOrigin, after: after.filter(applies), req: req.filter(applies) };
  });
  const input = { plugins, groups: merged.groups, earlyLoaders: loadOrder.earlyLoaders };
  return loadOrder.namesOnly ? settleGuesses(input) : { input, diagnostics: [] };
}
