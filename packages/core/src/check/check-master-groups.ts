import { DEFAULT_GROUP_NAME, type Diagnostic, foldName } from '@loadstone/model';
import { orderGroups, type SortInput } from '@loadstone/sorter';

/** Finds plugins whose group loads before the group of one of their own masters. */
export function checkMasterGroups({ plugins, groups = [] }: SortInput): Diagnostic[] {
  const { pathBetween } = orderGroups(groups);
  const byName = new Map(plugins.map((plugin) => [foldName(plugin.name), plugin]));
  return plugins.flatMap(({ name, masters = [], group = DEFAULT_GROUP_NAME, groupOrigin }) =>
    masters.flatMap((masterName): Diagnostic[] => {
      const master = byName.get(foldName(masterName));
      const masterGroup = master?.group ?? DEFAULT_GROUP_NAME;
      if (!master || !pathBetween(group, masterGroup)?.length) return [];
      return [
        {
          // An unassigned patch of a late plugin is everyday, and simply follows it.
          severity: groupOrigin ? 'warning' : 'info',
          code: 'grouped-before-master',
          message: `${name} is in "${group}", which loads before "${masterGroup}", the group of its master ${master.name}`,
          ...groupOrigin?.location,
          help: `it loads after its master all the same; to make the groups agree, assign it to "${masterGroup}" or a later group`,
        },
      ];
    }),
  );
}
