import type { MergedMetadata } from '@loadstone/merge';
import type { Plugin } from '@loadstone/model';
import { type Inspection, isActive } from '../check/inspection.js';
import type { Dependant } from './plugin-card.js';

/** For each plugin, those that have it as a master or a requirement, in the order given. */
export function findDependants(
  plugins: readonly Plugin[],
  merged: MergedMetadata,
  inspection: Inspection,
): Map<Plugin, Dependant[]> {
  const dependants = new Map(plugins.map((plugin): [Plugin, Dependant[]] => [plugin, []]));
  for (const plugin of plugins) {
    const add = (name: string, as: Dependant['as']): void => {
      const needed = inspection.find(name);
      const list = needed && needed !== plugin ? dependants.get(needed) : undefined;
      if (list && list.at(-1)?.name !== plugin.name) list.push({ name: plugin.name, active: isActive(plugin), as });
    };
    for (const name of plugin.masters ?? []) add(name, 'master');
    const installed = merged.orderingOf(plugin.name).req.filter(({ name }) => inspection.find(name));
    for (const { name } of inspection.applying(installed)) add(name, 'requirement');
  }
  return dependants;
}
