import { DEFAULT_GROUP_NAME, type Diagnostic, escapeMarkdown, foldName, GAMES } from '@loadstone/model';
import { orderGroups, type SortInput, type SortPlugin } from '@loadstone/sorter';

const groupOf = ({ group }: SortPlugin): string => group ?? DEFAULT_GROUP_NAME;
const tierOf = ({ master, blueprint }: SortPlugin): number => (!master ? 1 : blueprint ? 2 : 0);

function report(plugin: SortPlugin, master: SortPlugin): Diagnostic {
  // Of the two assignments, the user's is the one that they can take back.
  const origin = master.groupOrigin?.layer && !plugin.groupOrigin?.layer ? master.groupOrigin : plugin.groupOrigin;
  const help = `to make the groups agree, assign it to "${groupOf(master)}" or a later group`;
  return {
    // An unassigned patch of a late plugin is everyday, and simply follows it.
    severity: plugin.groupOrigin ? 'warning' : 'info',
    code: 'grouped-before-master',
    message: `${plugin.name} is in "${groupOf(plugin)}", which loads before "${groupOf(master)}", the group of its master ${master.name}`,
    ...origin?.location,
    help: `it loads after its master all the same; ${help}`,
    plugin: plugin.name,
    cause: {
      text: escapeMarkdown(
        `${master.name} is in "${groupOf(master)}", a later group than that of plugins that need it`,
      ),
      relation: 'needed by',
      help: escapeMarkdown(`each loads after it all the same; ${help.replace('assign it', 'assign them')}`),
    },
  };
}

/** Finds plugins whose group loads before the group of one of their own masters. */
export function checkMasterGroups({ plugins, groups = [], earlyLoaders = [] }: SortInput): Diagnostic[] {
  const { pathBetween } = orderGroups(groups);
  const byName = new Map(plugins.map((plugin) => [foldName(plugin.name), plugin]));
  const fixed = new Set(earlyLoaders.map(foldName));
  const mainMasters = new Set(GAMES.map(({ mainMaster }) => foldName(mainMaster)));
  // Groups do not place early loaders, nor order across tiers, and masterlists leave a game's own master ungrouped.
  const isHeldBack = (plugin: SortPlugin, master: SortPlugin): boolean =>
    tierOf(plugin) === tierOf(master) &&
    !fixed.has(foldName(master.name)) &&
    !(master.group === undefined && mainMasters.has(foldName(master.name))) &&
    Boolean(pathBetween(groupOf(plugin), groupOf(master))?.length);
  return plugins.flatMap((plugin) =>
    (plugin.masters ?? []).flatMap((name) => {
      const master = byName.get(foldName(name));
      return master && isHeldBack(plugin, master) ? report(plugin, master) : [];
    }),
  );
}
